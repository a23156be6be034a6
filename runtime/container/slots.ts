/**
 * Beans that are not plain lines of the wiring: async, lazy, prototype and request beans. The compiler
 * has chosen every dependency; this only runs each recipe when its ingredients are there.
 */
import { failure } from '../failure.js';
import { callWith } from './calling.js';
import type { Container } from './start.js';
import { creationFailure } from './table.js';
import { closedEarly, drive, isClosed, mayClose, stillOpen, within } from './waiting.js';

/** A bean that exists, or, while `pending` is set, is being made. */
export interface Cell {
  value: unknown;
  pending: Promise<void> | undefined;
}

/** The beans of one scope, each at its slot's `position`. */
export type Store = (Cell | undefined)[];

export interface Scope {
  /** How many slots it has. */
  size: number;
  current(): Store;
}

/**
 * Gets the beans of `needs`. A recipe with steps that may be async is a generator that yields each
 * step's result, so that it stays synchronous when they do, and a bean with a `then` is never awaited.
 */
type Recipe = (...beans: any[]) => unknown;

/** Undefined stands for a bean that the switches leave out. */
type Needs = readonly (Slot | undefined)[];

export interface Slot {
  /** Undefined for a chunk of code. */
  readonly index: number | undefined;
  /** Undefined for a prototype. */
  readonly scope: Scope | undefined;
  readonly position: number;
  /** A function, since it may name slots that are declared later. `needs` keeps its answer. */
  readonly listNeeds: (() => Needs) | undefined;
  needs: Needs | undefined;
  readonly recipe: Recipe;
  readonly yields: boolean;
  /** True while it is on the stack. */
  busy: boolean;
  /** The longest chain of needs below it, once it has been built. Infinite if one may wait, or has another scope. */
  height: number | undefined;
  /** Set if its height lets it be built by recursion. It is on the stack at most once, so one frame serves. */
  frame: Frame | undefined;
}

/** A bean under construction. */
interface Frame {
  readonly slot: Slot;
  readonly store: Store | undefined;
  /** One for each need, of which `met` are there so far. */
  readonly beans: unknown[];
  met: number;
  /** The needs that are still being made, by their place in `beans`. */
  awaited: Map<number, Cell> | undefined;
  below: Frame | undefined;
}

const ABSENT: Cell = { value: undefined, pending: undefined };
/** How long closing waits for beans in flight, since one of them may itself be waiting for the close. */
const DRAIN_LIMIT_MS = 30_000;
/** How many of the beans under construction an error names. */
const MAX_CHAIN = 50;
const MAX_RECURSION = 50;

export class Slots {
  readonly #container: Container;
  readonly #singletons: Scope;
  readonly #byIndex: Slot[] = [];
  readonly #inFlight = new Set<Promise<void>>();
  readonly #begun: Promise<void>[] = [];
  readonly #failures = new Set<unknown>();
  #top: Frame | undefined;
  /** From then on no singleton is begun, since nothing would destroy it. */
  #stopped = false;

  constructor(container: Container) {
    const store: Store = [];
    const { read, abort } = container;
    this.#container = container;
    this.#singletons = { size: 0, current: () => store };
    container.read = (index) => (this.#byIndex[index] ? this.get(this.#byIndex[index]) : read(index));
    container.abort = (error) => abort(error).then(() => this.#reportOthers(error));
    container.closers.push(() => this.#drain());
  }

  singleton(index: number, recipe: Recipe, needs?: () => Needs): Slot {
    return this.scoped(this.#singletons, index, recipe, needs);
  }

  prototype(index: number, recipe: Recipe, needs?: () => Needs): Slot {
    return this.scoped(undefined, index, recipe, needs);
  }

  scoped(scope: Scope | undefined, index: number | undefined, recipe: Recipe, listNeeds?: () => Needs): Slot {
    const yields = Reflect.get(recipe, Symbol.toStringTag) === 'GeneratorFunction';
    const position = scope ? scope.size++ : 0;
    const slot = {
      index,
      scope,
      position,
      listNeeds,
      needs: undefined,
      recipe,
      yields,
      busy: false,
      height: undefined,
      frame: undefined,
    };
    if (index !== undefined) this.#byIndex[index] = slot;
    return slot;
  }

  /** Code that is loaded once, when the first bean that needs it is asked for. */
  chunk(load: () => Promise<unknown>): Slot {
    return this.scoped(this.#singletons, undefined, function* () {
      yield load();
    });
  }

  /** Starts an eager bean. Only the beans that need it wait for it. */
  begin(slot: Slot): void {
    const { pending } = this.#resolve(slot);
    if (pending) this.#begun.push(pending);
    pending?.catch((error: unknown) => this.#failures.add(error));
  }

  /** Waits for every eager bean, or for the first failure. */
  async settle(): Promise<void> {
    await Promise.all(this.#begun.splice(0));
    stillOpen(this.#container);
  }

  get(slot: Slot): unknown {
    const cell = this.#resolve(slot);
    if (!cell.pending) return cell.value;
    const name = this.#container.table().names[slot.index!];
    throw failure(
      'would-wait',
      `${name} is not built yet, and building it is async; ask for Lazy<T> instead`,
    );
  }

  /** Gives the beans in an array, which keeps a bean with a `then` from being awaited. */
  async load(...slots: Needs): Promise<any[]> {
    // A constructor may be asking for a bean that needs it, and has to return first.
    if (this.#top) await Promise.resolve();
    const cells = slots.map((slot) => (slot ? this.#resolve(slot) : ABSENT));
    if (cells.some((cell) => cell.pending)) await Promise.all(cells.map((cell) => cell.pending));
    return cells.map((cell) => cell.value);
  }

  /** Hands the bean to `work`: at once if it can be had at once, and otherwise when it is there. */
  use(slot: Slot, work: (bean: any) => unknown): unknown {
    // A constructor may have led here, for a bean that needs it.
    const cell = this.#top ? slot.scope?.current()[slot.position] : this.#resolve(slot);
    if (!cell) return this.load(slot).then(([bean]) => work(bean));
    return cell.pending ? cell.pending.then(() => work(cell.value)) : work(cell.value);
  }

  #resolve(root: Slot): Cell {
    const base = this.#top;
    const store = root.scope?.current();
    if (root.frame) return store![root.position] ?? this.#recurse(root, store!);
    return this.#enter(root, store) ?? this.#build(base);
  }

  /** A request's beans are built over and over, and this takes a third of the time of `#build`. */
  #recurse(slot: Slot, store: Store): Cell {
    const frame = slot.frame!;
    const needs = slot.needs!;
    this.#claim(slot, store);
    frame.below = this.#top;
    this.#top = frame;
    try {
      // oxlint-disable-next-line no-new-array -- as below
      const beans = new Array<unknown>(needs.length);
      for (let at = 0; at < needs.length; at++) {
        const need = needs[at];
        beans[at] = need && (store[need.position] ?? this.#recurse(need, store)).value;
      }
      return (store[slot.position] = { value: callWith(slot.recipe, beans), pending: undefined });
    } catch (cause) {
      throw this.#explain(cause, frame);
    } finally {
      this.#leave();
      frame.below = undefined;
    }
  }

  /** Gives the slot's bean if there is one, and otherwise puts the slot on the stack. */
  #enter(slot: Slot, store: Store | undefined): Cell | undefined {
    const cell = store?.[slot.position];
    if (cell) return cell;
    this.#claim(slot, store);
    slot.needs ??= slot.listNeeds?.() ?? [];
    // oxlint-disable-next-line no-new-array -- a list of the right length is several times cheaper than one that grows
    const beans = new Array<unknown>(slot.needs.length);
    this.#top = { slot, store, beans, met: 0, awaited: undefined, below: this.#top };
    return undefined;
  }

  #claim(slot: Slot, store: Store | undefined): void {
    if (this.#stopped && (slot.scope === this.#singletons || this.#container.closed)) throw closedEarly();
    if (slot.busy && store) {
      const name = this.#container.table().names[slot.index!];
      throw failure('dependency-cycle', `${name} was asked for while it was being built; ask for it later`);
    }
    slot.busy = true;
  }

  /** Builds all above `base`: depth first, on a stack of its own, so that a chain of any length fits. */
  #build(base: Frame | undefined): Cell {
    try {
      for (;;) {
        const frame = this.#top!;
        if (frame.met < frame.beans.length) {
          const need = frame.slot.needs![frame.met];
          const cell = need ? this.#enter(need, storeOf(need, frame)) : ABSENT;
          if (cell) give(frame, cell);
        } else {
          const cell = this.#create(frame);
          this.#leave();
          if (frame.below === base) return cell;
          give(frame.below!, cell);
        }
      }
    } catch (error) {
      while (this.#top !== base) this.#leave();
      throw error;
    }
  }

  #leave(): void {
    this.#top!.slot.busy = false;
    this.#top = this.#top!.below;
  }

  #create(frame: Frame): Cell {
    const cell: Cell = { value: undefined, pending: undefined };
    let work: Promise<void> | undefined;
    try {
      work = frame.awaited ? this.#runLater(frame, cell) : this.#run(frame, cell);
    } catch (cause) {
      throw this.#explain(cause, frame);
    }
    if (work) this.#track(frame, cell, work);
    if (frame.store) frame.store[frame.slot.position] = cell;
    if (frame.slot.height === undefined) measure(frame.slot);
    return cell;
  }

  async #runLater(frame: Frame, cell: Cell): Promise<void> {
    await Promise.all([...frame.awaited!.values()].map((need) => need.pending));
    if (this.#stopped) throw closedEarly();
    for (const [place, need] of frame.awaited!) frame.beans[place] = need.value;
    await this.#run(frame, cell);
  }

  #run({ slot, beans }: Frame, cell: Cell): Promise<void> | undefined {
    const since = slot.scope === this.#singletons ? performance.now() : 0;
    const result = callWith(slot.recipe, beans);
    if (slot.yields) return this.#drive(result as Generator, slot, cell, since);
    this.#finish(slot, cell, since, result);
    return undefined;
  }

  #drive(steps: Generator, slot: Slot, cell: Cell, since: number): Promise<void> | undefined {
    return mayClose(this.#container, () => drive(steps, (bean) => this.#finish(slot, cell, since, bean)));
  }

  #finish({ scope, index }: Slot, cell: Cell, since: number, bean: unknown): void {
    cell.value = bean;
    if (scope === this.#singletons && index !== undefined) this.#container.add(bean, index, since);
  }

  #track(frame: Frame, cell: Cell, work: Promise<void>): void {
    cell.pending = work.then(
      () => void (cell.pending = undefined),
      (cause: unknown) => {
        // Forgotten, so that a lazy bean can be tried again.
        if (frame.store) frame.store[frame.slot.position] = undefined;
        throw this.#explain(cause, frame);
      },
    );
    const land = (): void => void this.#inFlight.delete(flight);
    const flight = cell.pending.then(land, land);
    this.#inFlight.add(flight);
  }

  #explain(cause: unknown, failed: Frame): unknown {
    if (this.#stopped && isClosed(cause)) return cause;
    const chain: number[] = [];
    for (let frame: Frame | undefined = failed; frame && chain.length < MAX_CHAIN; frame = frame.below) {
      if (frame.slot.index !== undefined) chain.push(frame.slot.index);
    }
    return creationFailure(this.#container.table(), chain, cause);
  }

  /** A start fails with one error, while several beans may have failed side by side. */
  #reportOthers(thrown: unknown): void {
    for (const error of this.#failures) if (error !== thrown && !isClosed(error)) console.error(error);
    this.#failures.clear();
  }

  async #drain(): Promise<void> {
    this.#stopped = true;
    if (this.#inFlight.size > 0) await within(DRAIN_LIMIT_MS, Promise.all(this.#inFlight));
  }
}

/** Finding the current request is not cheap, so a bean's needs take its own store where they can. */
function storeOf({ scope }: Slot, holder: Frame): Store | undefined {
  return scope === holder.slot.scope ? holder.store : scope?.current();
}

/** Its needs have been built before it, and so measured. */
function measure(slot: Slot): void {
  let height = slot.yields || !slot.scope ? Infinity : 0;
  for (const need of slot.needs!)
    if (need) height = Math.max(height, need.scope === slot.scope ? need.height! + 1 : Infinity);
  slot.height = height;
  if (height < MAX_RECURSION)
    slot.frame = { slot, store: undefined, beans: [], met: 0, awaited: undefined, below: undefined };
}

function give(frame: Frame, cell: Cell): void {
  if (cell.pending) (frame.awaited ??= new Map()).set(frame.met, cell);
  frame.beans[frame.met++] = cell.value;
}
