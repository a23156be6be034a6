/**
 * Beans that cannot be a plain line of the wiring: async, lazy or scoped ones, and those that need them.
 * The compiler has chosen every dependency; this only runs each recipe when its ingredients are there.
 */
import { failure, type Failure } from '../failure.js';
import { closedEarly, drive, stillOpen, within } from './waiting.js';
import { isCreationFailure, type Container } from './start.js';

/** A bean that exists, or, while `pending` is set, is being made. */
export interface Cell {
  value?: unknown;
  pending?: Promise<void>;
}

/** Where a scope keeps its beans. */
export interface Store {
  get(slot: Slot): Cell | undefined;
  set(slot: Slot, cell: Cell): unknown;
  delete(slot: Slot): unknown;
}

/**
 * Gets the beans of `needs`. A recipe with steps that may be async is a generator that yields each
 * step's result, so that it stays synchronous when they do, and a bean with a `then` is never awaited.
 */
type Recipe = (...beans: any[]) => unknown;

/** Undefined stands for a bean that the switches leave out. */
type Needs = () => readonly (Slot | undefined)[];

export interface Slot {
  /** Undefined for a chunk of code. */
  readonly index: number | undefined;
  /** Undefined for a prototype. */
  readonly store: (() => Store) | undefined;
  readonly needs: Needs | undefined;
  readonly recipe: Recipe;
  readonly yields: boolean;
  /** True while it is on the stack. */
  busy: boolean;
}

interface Frame {
  readonly slot: Slot;
  readonly needs: readonly (Slot | undefined)[];
  readonly cells: Cell[];
}

const ABSENT: Cell = {};
/** How long closing waits for beans in flight, since one of them may itself be waiting for the close. */
const DRAIN_LIMIT_MS = 30_000;
/** How many of the beans under construction an error names. */
const MAX_CHAIN = 50;

export class Slots {
  readonly #container: Container;
  readonly #singletons = new Map<Slot, Cell>();
  readonly #byIndex: Slot[] = [];
  readonly #stack: Frame[] = [];
  readonly #inFlight = new Set<Promise<void>>();
  readonly #begun: Promise<void>[] = [];
  readonly #singletonStore = (): Store => this.#singletons;
  #stopped = false;

  constructor(container: Container) {
    this.#container = container;
    const read = container.read;
    container.read = (index) => (this.#byIndex[index] ? this.get(this.#byIndex[index]) : read(index));
    container.closers.push(() => this.#drain());
  }

  singleton(index: number, recipe: Recipe, needs?: Needs): Slot {
    return this.scoped(this.#singletonStore, index, recipe, needs);
  }

  prototype(index: number, recipe: Recipe, needs?: Needs): Slot {
    return this.scoped(undefined, index, recipe, needs);
  }

  scoped(store: Slot['store'], index: number | undefined, recipe: Recipe, needs?: Needs): Slot {
    const yields = Reflect.get(recipe, Symbol.toStringTag) === 'GeneratorFunction';
    const slot = { index, store, needs, recipe, yields, busy: false };
    if (index !== undefined) this.#byIndex[index] = slot;
    return slot;
  }

  /** Code that is loaded once, when the first bean that needs it is asked for. */
  chunk(load: () => Promise<unknown>): Slot {
    return this.scoped(this.#singletonStore, undefined, function* () {
      yield load();
    });
  }

  /** Starts an eager bean. Only the beans that need it wait for it. */
  begin(slot: Slot): void {
    const { pending } = this.#resolve(slot);
    if (pending) this.#begun.push(pending);
  }

  /** Waits for every eager bean, or for the first failure. */
  async settle(): Promise<void> {
    await Promise.all(this.#begun);
    stillOpen(this.#container);
  }

  get(slot: Slot | undefined): unknown {
    const cell = slot ? this.#resolve(slot) : ABSENT;
    if (!cell.pending) return cell.value;
    const name = this.#container.table.names[slot!.index!];
    throw failure(
      'would-wait',
      `${name} is not built yet, and building it is async; ask for Lazy<T> instead`,
    );
  }

  /** Gives the beans in an array, which keeps a bean with a `then` from being awaited. */
  async load(...slots: (Slot | undefined)[]): Promise<any[]> {
    const cells = slots.map((slot) => (slot ? this.#resolve(slot) : ABSENT));
    await Promise.all(cells.map((cell) => cell.pending));
    return cells.map((cell) => cell.value);
  }

  /** Depth first, on a stack of its own, so that a chain of any length fits. */
  #resolve(root: Slot): Cell {
    const stack = this.#stack;
    const base = stack.length;
    try {
      for (let cell = this.#enter(root); ;) {
        if (stack.length === base) return cell!;
        const frame = stack[stack.length - 1]!;
        if (cell) frame.cells.push(cell);
        if (frame.cells.length < frame.needs.length) {
          const next = frame.needs[frame.cells.length];
          cell = next ? this.#enter(next) : ABSENT;
        } else {
          cell = this.#create(frame);
          stack.pop()!.slot.busy = false;
        }
      }
    } finally {
      while (stack.length > base) stack.pop()!.slot.busy = false;
    }
  }

  /** Gives the slot's bean if there is one, and otherwise puts the slot on the stack. */
  #enter(slot: Slot): Cell | undefined {
    const cell = slot.store?.().get(slot);
    if (cell) return cell;
    if (this.#stopped) throw closedEarly();
    if (slot.busy && slot.store) {
      const name = this.#container.table.names[slot.index!];
      throw failure('dependency-cycle', `${name} was asked for while it was being built; ask for it later`);
    }
    slot.busy = true;
    this.#stack.push({ slot, needs: slot.needs?.() ?? [], cells: [] });
    return undefined;
  }

  #create({ slot, cells }: Frame): Cell {
    const cell: Cell = {};
    const store = slot.store?.();
    let pending: Promise<void> | undefined;
    try {
      pending = cells.some((need) => need.pending)
        ? this.#runLater(slot, cells, cell)
        : this.#run(slot, cells, cell);
    } catch (cause) {
      throw this.#explain(cause, this.#chain());
    }
    if (pending) this.#track(slot, store, cell, pending);
    store?.set(slot, cell);
    return cell;
  }

  async #runLater(slot: Slot, cells: readonly Cell[], cell: Cell): Promise<void> {
    await Promise.all(cells.map((need) => need.pending));
    if (this.#stopped) throw closedEarly();
    await this.#run(slot, cells, cell);
  }

  #run(slot: Slot, cells: readonly Cell[], cell: Cell): Promise<void> | undefined {
    const { index } = slot;
    const isSingleton = slot.store === this.#singletonStore && index !== undefined;
    const since = isSingleton ? performance.now() : 0;
    const result = slot.recipe(...cells.map((need) => need.value));
    const finish = (bean: unknown): undefined => {
      cell.value = bean;
      if (!isSingleton) return;
      this.#container.beans[index] = bean;
      this.#container.timed(index, since);
    };
    return slot.yields ? drive(result as Generator, finish) : finish(result);
  }

  #track(slot: Slot, store: Store | undefined, cell: Cell, work: Promise<void>): void {
    const chain = this.#chain();
    const pending = (cell.pending = work.then(
      () => void (cell.pending = undefined),
      (cause: unknown) => {
        // Forgotten, so that a lazy bean can be tried again.
        store?.delete(slot);
        throw this.#explain(cause, chain);
      },
    ));
    const flight: Promise<void> = pending.catch(() => {}).then(() => void this.#inFlight.delete(flight));
    this.#inFlight.add(flight);
  }

  /** The beans under construction, innermost first. */
  #chain(): number[] {
    return this.#stack
      .slice(-MAX_CHAIN)
      .flatMap(({ slot }) => slot.index ?? [])
      .reverse();
  }

  #explain(cause: unknown, chain: readonly number[]): unknown {
    const isClosing = this.#stopped && (cause as Failure | undefined)?.code === 'context-closed';
    return isClosing || isCreationFailure(cause) ? cause : this.#container.failed(chain, cause);
  }

  async #drain(): Promise<void> {
    this.#stopped = true;
    if (this.#inFlight.size > 0) await within(DRAIN_LIMIT_MS, Promise.all(this.#inFlight));
  }
}
