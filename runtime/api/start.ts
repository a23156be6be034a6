/** The calls that the compiler replaces with generated code. Their bodies run only when it did not. */
import { failure } from '../failure.js';
import type { Class } from './annotation.js';

export interface RunOptions {
  /** Default: the process's arguments. */
  args?: readonly string[];
  /** Default: the process's environment. */
  env?: Readonly<Record<string, unknown>>;
  /** Outrank every other source. */
  properties?: Readonly<Record<string, string | number | boolean>>;
  /** Hear every event, those before the beans exist too. */
  listeners?: readonly ((event: object) => unknown)[];
}

export interface ApplicationContext extends AsyncDisposable {
  get<T>(type: Class<T>): T;
  get<T = unknown>(name: string): T;
  has(typeOrName: Class | string): boolean;
  /** In registration order; what the container supplies itself is not listed. */
  beanNames(): readonly string[];
  /** Opens a request scope around `work` and destroys its beans afterwards. */
  inRequest<R>(work: () => R): Promise<Awaited<R>>;
  /** Stops and destroys the beans. Later calls wait for the first. */
  close(): Promise<void>;
}

/**
 * Starts the application whose root is this configuration class.
 *
 * @example
 * const context = await run(App);
 */
export async function run(_root: Class, _options?: RunOptions): Promise<ApplicationContext> {
  throw notCompiled('run');
}

/**
 * An injection point written as a call, resolved and checked at build time.
 *
 * @example
 * const steps = lookup<Step[]>(context);
 */
export function lookup<T>(_context: ApplicationContext): T {
  throw notCompiled('lookup');
}

export interface HandlerOptions<Args extends unknown[]> extends Omit<RunOptions, 'env'> {
  /** Default `import`. Workers need `first-call`. */
  start?: 'import' | 'first-call';
  /** A function gets the arguments of the call that starts the application. */
  env?: RunOptions['env'] | ((...args: Args) => RunOptions['env']);
}

/**
 * A serverless entry point. Only the beans that the handler needs are built and bundled.
 *
 * @example
 * export const handler = toHandler(App, OrderHandler);
 */
export function toHandler<H extends { handle(...args: any[]): unknown }>(
  _root: Class,
  _handler: Class<H>,
  _options?: HandlerOptions<Parameters<H['handle']>>,
): (...args: Parameters<H['handle']>) => Promise<Awaited<ReturnType<H['handle']>>> {
  throw notCompiled('toHandler');
}

export function notCompiled(name: string): Error {
  return failure(
    'not-compiled',
    `${name}() ran without the compiler. Build with aot-build, or add prewire's plugin to your bundler.`,
  );
}
