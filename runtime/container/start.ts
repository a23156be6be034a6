/** The part of the container that every application ships. Features attach to it through `Container`. */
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
  table: BeanTable;
  /** Set by the first `close()`. */
  closing?: Promise<void>;
  /** Begins the beans. The function that it gives records the next bean of `table.order`. */
  open(table: BeanTable): <T>(bean: T) => T;
  /** Records a finished bean's time, under `--debug`. */
  timed(index: number, since: number): void;
  /** Names `chain[0]` as failed, then the beans that needed it. */
  failed(chain: readonly number[], cause: unknown): Failure;
  // Features replace these three.
  read(index: number): unknown;
  request(work: () => unknown): unknown;
  abort(error: unknown): Promise<unknown>;
}

export type Wiring = (container: Container) => Promise<void>;

export async function start(wire: Wiring, options: RunOptions | undefined): Promise<ApplicationContext> {
  const debug = (options?.args ?? globalThis.process?.argv)?.includes('--debug');
  const beans: unknown[] = [];
  const closers: (() => unknown)[] = [];
  let step = 0;
  let closed = false;

  const find = (key: Class | string): number[] => {
    const { table } = container;
    const isName = typeof key === 'string';
    const found = table.names.flatMap((name, index) =>
      (isName ? name === key : beans[index] instanceof key) ? index : [],
    );
    return table.find?.(key, found) ?? found;
  };

  const close = (): Promise<void> =>
    (container.closing ??= Promise.resolve().then(async () => {
      while (closers.length > 0) await closers.pop()!();
      closed = true;
    }));

  const context = {
    get(key: Class | string) {
      if (closed) throw failure('context-closed', 'the context is closed');
      const { table } = container;
      const all = find(key);
      const found = table.prefer?.(all) ?? all;
      if (found.length === 1) return container.read(found[0]!);
      const wanted = typeof key === 'string' ? key : key.name;
      throw found.length > 0
        ? failure('ambiguous-bean', `${wanted} could be ${found.map((index) => table.names[index])}`)
        : failure('missing-bean', `no bean for ${wanted}`);
    },
    has: (key) => find(key).length > 0,
    beanNames: () => container.table.names.filter((name) => name && name[0] !== '&'),
    inRequest: async (work) => container.request(work),
    close,
    [Symbol.asyncDispose]: close,
  } as ApplicationContext;

  const container: Container = {
    context,
    beans,
    closers,
    table: { names: [] },
    open(table) {
      container.table = table;
      let since = debug ? performance.now() : 0;
      return (bean) => {
        const index = table.order?.[step] ?? step;
        step += 1;
        if (debug) {
          container.timed(index, since);
          since = performance.now();
        }
        return (beans[index] = bean);
      };
    },
    timed(index, since) {
      if (debug)
        console.error(`${container.table.names[index]}: ${(performance.now() - since).toFixed(2)} ms`);
    },
    failed(chain, cause) {
      const { table } = container;
      const names = [];
      for (let index = chain[0]!, next = 1; index >= 0;) {
        names.push(table.names[index]);
        index = chain[next++] ?? table.neededBy?.[index] ?? -1;
      }
      return failure('bean-creation-failed', `${names.join(', needed by ')}: ${cause}`, { cause });
    },
    read: (index) => beans[index],
    request: (work) => work(),
    abort: close,
  };

  try {
    await wire(container);
  } catch (cause) {
    const { order, names } = container.table;
    const index = (order ?? [...names.keys()])[step];
    const error = index === undefined || isCreationFailure(cause) ? cause : container.failed([index], cause);
    await container.abort(error);
    throw error;
  }
  return context;
}

export function isCreationFailure(error: unknown): boolean {
  return (error as Failure | undefined)?.code === 'bean-creation-failed';
}
