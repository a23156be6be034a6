/**
 * The part of the container that every application ships, so every byte counts: a test holds it to
 * its budget. Features attach to it through `Container`.
 */
import type { Class } from '../api/annotation.js';
import type { ApplicationContext, RunOptions } from '../api/start.js';
import { failure, type Failure } from '../failure.js';

/** What the compiler knows of the beans. A bean is its index, in registration order. */
export interface BeanTable {
  /** False for a bean that the switches leave out. A `FactoryBean`'s own name starts with `&`. */
  readonly names: readonly (string | false)[];
  /** The beans that the wiring passes to `add`, in that order. Default: all, as registered. */
  readonly order?: readonly number[];
  /** The bean for which each one is first built, or -1. */
  readonly neededBy?: readonly number[];
  /** The indexes that answer to a name or a class. Default: by name, and by `instanceof`. */
  readonly find?: (key: Class | string, found: number[]) => number[];
  /** Narrows several candidates down by `@Primary` and `@Fallback`. */
  readonly prefer?: (found: number[]) => number[];
}

export interface Container {
  readonly context: ApplicationContext;
  /** The singletons built so far. */
  readonly beans: unknown[];
  /** What `close()` awaits, last first. None may throw. */
  readonly closers: (() => unknown)[];
  /** Set by the first `close()`. */
  closing?: Promise<void>;
  /** Set once the closers have run. */
  closed?: boolean;
  /** Begins the beans. The function that it gives records the next bean of `table.order`. */
  open(table: BeanTable): <T>(bean: T) => T;
  /** Records a finished singleton. `since` is when its building began; default: when the last one's ended. */
  add(bean: unknown, index: number, since?: number): void;
  name(index: number): string | false | undefined;
  /** The error for a failure of `chain[0]`, which the rest of the chain needed. */
  failed(chain: readonly number[], cause: unknown): unknown;
  // Features replace these two.
  read(index: number): unknown;
  abort(error: unknown): Promise<unknown>;
}

export type Wiring = (container: Container) => Promise<void>;

export async function start(wire: Wiring, options: RunOptions | undefined): Promise<ApplicationContext> {
  const debug = (options?.args ?? globalThis.process?.argv)?.includes('--debug');
  const beans: unknown[] = [];
  const closers: (() => unknown)[] = [];
  /** So that only the first `get` of a name or a class searches. */
  const chosen = new Map<Class | string, number>();
  let table: BeanTable = { names: [] };
  let step = 0;
  let lastEnd = 0;

  const name = (index: number): string | false | undefined => table.names[index];
  const nextIndex = (): number => (table.order ? table.order[step]! : step);

  const find = (key: Class | string): number[] => {
    const found = table.names.flatMap((own, index) =>
      (typeof key === 'string' ? own === key : beans[index] instanceof key) ? index : [],
    );
    return table.find?.(key, found) ?? found;
  };

  const choose = (key: Class | string): number => {
    const found = table.prefer?.(find(key)) ?? find(key);
    const wanted = (key as Class).name ?? key;
    if (found.length < 1) throw failure('missing-bean', `no bean for ${wanted}`);
    if (found.length > 1) throw failure('ambiguous-bean', `${wanted} could be ${found.map(name).join(', ')}`);
    chosen.set(key, found[0]!);
    return found[0]!;
  };

  const close = (): Promise<void> =>
    (container.closing ??= Promise.resolve().then(async () => {
      while (closers.length > 0) await closers.pop()!();
      container.closed = true;
    }));

  const context = {
    get(key: Class | string) {
      if (container.closed) throw failure('context-closed', 'the context is closed');
      return container.read(chosen.get(key) ?? choose(key));
    },
    has: (key) => find(key).length > 0,
    beanNames: () => table.names.filter((own) => own && own[0] !== '&'),
    inRequest: async (work) => work(),
    close,
    [Symbol.asyncDispose]: close,
  } as ApplicationContext;

  const container: Container = {
    context,
    beans,
    closers,
    name,
    open(opened) {
      table = opened;
      if (debug) lastEnd = performance.now();
      return (bean) => {
        container.add(bean, nextIndex());
        step++;
        return bean;
      };
    },
    add(bean, index, since = lastEnd) {
      if (debug) {
        console.error(`${name(index)}: ${(performance.now() - since).toFixed(2)} ms`);
        lastEnd = performance.now();
      }
      beans[index] = bean;
    },
    failed(chain, cause) {
      const names = [];
      for (let index = chain[0]!; name(index); index = chain[names.length] ?? table.neededBy?.[index] ?? -1) {
        names.push(name(index));
      }
      // These two name their place already.
      const isExplained = /^(bean-creation-failed|invalid-config)$/.test((cause as Failure)?.code);
      return isExplained || names.length < 1
        ? cause
        : failure('bean-creation-failed', `${names.join(', needed by ')}: ${String(cause)}`, { cause });
    },
    read: (index) => beans[index],
    abort: close,
  };

  try {
    await wire(container);
  } catch (cause) {
    const error = container.failed([nextIndex()], cause);
    await container.abort(error);
    throw error;
  }
  return context;
}
