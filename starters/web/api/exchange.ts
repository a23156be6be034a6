import type { Route } from './routes.js';

/** One request, with what is known of it. Filters get it, and a controller's method can take it. */
export abstract class WebExchange {
  /** Its body is held to the size limit. */
  abstract readonly request: Request;
  /** The path that routes and filters are matched against: decoded, but for `%25` and reserved characters. */
  abstract readonly path: string;
  /** Undefined when no route takes the request. */
  abstract readonly route: Route | undefined;
  /** For filters to pass values on. A `RequestAttribute` parameter reads one. */
  abstract readonly attributes: Map<string, unknown>;
  /** Node's request and response, a fetch handler's further arguments, or Lambda's event and context. */
  abstract readonly host: readonly unknown[];
}

/**
 * A bean that wraps requests, whether or not a route takes them. The lowest `@Order` is outermost.
 *
 * @example
 * async filter(exchange: WebExchange, next: () => Promise<Response>): Promise<Response> {
 *   const response = await next();
 *   response.headers.set('x-frame-options', 'DENY');
 *   return response;
 * }
 */
export interface WebFilter {
  /** Patterns, in which `*` is any text within a segment and `/**` any number of segments. Default: all. */
  readonly paths?: readonly string[];
  readonly excludePaths?: readonly string[];
  /** `next` never rejects: an error further in has become a response already. Its headers can be changed. */
  filter(exchange: WebExchange, next: () => Promise<Response>): Response | Promise<Response>;
}
