import type { ApplicationContext, HandlerOptions, RunOptions } from '../api/start.js';
import { start, type Container } from './start.js';

type Handle = (args: unknown[]) => unknown;

/** A slice's wiring, which ends by saying how a call reaches the handler bean. */
type HandlerWiring = (container: Container, options: RunOptions) => Promise<Handle>;

export function createHandler(
  wire: HandlerWiring,
  options: HandlerOptions<unknown[]> = {},
): (...args: unknown[]) => Promise<unknown> {
  const { env } = options;
  let starting: Promise<ApplicationContext> | undefined;
  let context: ApplicationContext | undefined;
  let handle: Handle;

  const begin = (args: unknown[]): Promise<ApplicationContext> => {
    const runOptions = { ...options, env: typeof env === 'function' ? env(...args) : env };
    const wiring = async (container: Container): Promise<void> => {
      handle = await wire(container, runOptions);
    };
    // A turn later, so that classes declared below the call exist.
    starting = Promise.resolve().then(() => start(wiring, runOptions));
    starting.then(
      (started) => (context = started),
      () => (starting = undefined),
    );
    return starting;
  };

  if (options.start !== 'first-call' && typeof env !== 'function') void begin([]);
  const callWhenStarted = async (args: unknown[]): Promise<unknown> =>
    (await (starting ?? begin(args))).inRequest(() => handle(args));
  const handler = (...args: unknown[]): Promise<unknown> =>
    context ? context.inRequest(() => handle(args)) : callWhenStarted(args);
  // Deno.serve passes only as many arguments as a function declares. To Lambda, a third would be a callback.
  return Object.defineProperty(handler, 'length', { value: 2 });
}
