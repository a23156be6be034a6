import type { ApplicationContext } from 'prewire';
import type { Dispatcher } from './dispatcher.js';

/**
 * Serves the controllers on Workers, Bun and Deno.
 *
 * @example
 * export default { fetch: toHandler(App, FetchHandler, { start: 'first-call' }) };
 */
export class FetchHandler {
  constructor(private readonly dispatcher: Dispatcher) {}

  /** The further arguments become the exchange's `host`. */
  handle(request: Request, ...host: unknown[]): Response | Promise<Response> {
    return this.dispatcher.dispatch(request, host);
  }
}

/**
 * A `fetch` that goes straight to a running application, with no port. It takes paths as well as URLs.
 *
 * @example
 * const response = await testFetch(context)('/orders/1');
 */
export function testFetch(
  context: ApplicationContext,
): (input: string | URL | Request, init?: RequestInit) => Promise<Response> {
  if (!context.has(FetchHandler)) {
    throw new Error(
      'testFetch needs the web starter: add a class with @EnableAutoConfiguration() to those that the test runs',
    );
  }
  return async (input, init) => {
    const isPath = typeof input === 'string' && input.startsWith('/');
    const request = new Request(isPath ? `http://localhost${input}` : input, init);
    return context.inRequest(() => context.get(FetchHandler).handle(request));
  };
}
