/** Each function that a cold start runs costs the time to compile it, so there are few. */
import type { HandlerOptions, RunOptions } from '../api/start.js';
import { start, type Container } from './start.js';
import { creationFailure, indexAt, printTime, type BeanTable } from './table.js';

type Handle = (args: unknown[]) => unknown;

/** A slice's wiring, which ends by saying how a call reaches the handler bean. */
type SliceWiring<C> = (container: C, options: RunOptions) => Promise<Handle>;

export function createHandler<C>(
  startWith: (wire: SliceWiring<C>, options: RunOptions) => Promise<Handle>,
  wire: SliceWiring<C>,
  options: HandlerOptions<unknown[]> = {},
): (...args: unknown[]) => Promise<unknown> {
  const { env } = options;
  let starting: Promise<void> | undefined;
  let handle: Handle | undefined;

  const begin = async (args: unknown[]): Promise<void> => {
    // A turn later, so that classes declared below the call exist.
    await undefined;
    try {
      handle = await startWith(wire, { ...options, env: typeof env === 'function' ? env(...args) : env });
    } finally {
      starting = undefined;
    }
  };
  const handler = async (...args: unknown[]): Promise<unknown> => {
    if (!handle) await (starting ??= begin(args));
    return handle!(args);
  };

  // No call may be waiting for this start. If it fails, the next one tries again.
  if (options.start !== 'first-call' && typeof env !== 'function') (starting = begin([])).catch(() => {});
  // Deno.serve passes only as many arguments as a function declares. To Lambda, a third would be a callback.
  return Object.defineProperty(handler, 'length', { value: 2 });
}

export async function withContext(wire: SliceWiring<Container>, options: RunOptions): Promise<Handle> {
  let handle: Handle;
  const context = await start(async (container) => void (handle = await wire(container, options)), options);
  return (args) => context.inRequest(() => handle(args));
}

/** For a slice in which nothing asks for the context, has a scope or must be closed. It only counts the beans. */
export async function withoutContext(
  wire: SliceWiring<Pick<Container, 'open'>>,
  options: RunOptions,
): Promise<Handle> {
  const debug = (options.args ?? globalThis.process?.argv)?.includes('--debug');
  let table: BeanTable = { names: [] };
  let step = 0;
  const open: Container['open'] = (opened) => {
    table = opened;
    let since = debug ? performance.now() : 0;
    return (bean) => {
      if (debug) since = printTime(table, indexAt(table, step), since);
      step++;
      return bean;
    };
  };
  try {
    return await wire({ open }, options);
  } catch (cause) {
    throw creationFailure(table, [indexAt(table, step)], cause);
  }
}
