/**
 * The part of the container that every `run` ships, so every byte counts: a test holds it to
 * its budget. Features attach to it through `Container`.
 */
import type { Class } from '../api/annotation.js';
import type { ApplicationContext, RunOptions } from '../api/start.js';
import { failure } from '../failure.js';
import { creationFailure, indexAt, printTime, type BeanTable } from './table.js';

export interface Container {
  readonly context: ApplicationContext;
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
  table(): BeanTable;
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

  const find = (key: Class | string): number[] => {
    const found = table.names.flatMap((own, index) =>
      (typeof key === 'string' ? own === key : beans[index] instanceof key) ? index : [],
    );
    return table.find?.(key, found) ?? found;
  };

  const choose = (key: Class | string): number => {
    const found = table.prefer?.(find(key)) ?? find(key);
    const wanted = (key as Class).name ?? key;
    if (!found.length) throw failure('missing-bean', `no bean for ${wanted}`);
    if (found.length > 1)
      throw failure(
        'ambiguous-bean',
        `${wanted} could be ${found.map((index) => table.names[index]).join(', ')}`,
      );
    chosen.set(key, found[0]!);
    return found[0]!;
  };

  const close = (): Promise<void> =>
    (container.closing ??= (async () => {
      // A turn later, so that the closers find `closing` set.
      await undefined;
      while (closers.length) await closers.pop()!();
      container.closed = true;
    })());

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
    closers,
    table: () => table,
    open(opened) {
      table = opened;
      if (debug) lastEnd = performance.now();
      return (bean) => {
        container.add(bean, indexAt(table, step++));
        return bean;
      };
    },
    add(bean, index, since = lastEnd) {
      if (debug) lastEnd = printTime(table, index, since);
      beans[index] = bean;
    },
    read: (index) => beans[index],
    abort: close,
  };

  try {
    await wire(container);
  } catch (cause) {
    const error = creationFailure(table, [indexAt(table, step)], cause);
    await container.abort(error);
    throw error;
  }
  return context;
}
