/** The way of a request: CORS, the filters, and then its route. It stays synchronous for as long as they do. */
import { getPath } from 'hono/utils/url';
import type { Logger } from '../../logging/logger.js';
import { ResponseStatusError } from '../api/errors.js';
import type { WebFilter } from '../api/exchange.js';
import type { Answer, Dispatcher, PlainRequest } from '../hosts/dispatcher.js';
import type { WebProperties } from '../properties.js';
import { ErrorResponses } from './error-responses.js';
import { Exchange } from './exchange.js';
import { pathTest } from './filters.js';
import { editable, toAnswer, toResponse, withoutBody } from './responses.js';
import type { CorsPolicy, Endpoint, Mappings, RouteTable } from './route-table.js';
import { Router, type Match } from './router.js';

interface Link {
  readonly filter: WebFilter;
  readonly applies: (path: string) => boolean;
  readonly takesStandIns: boolean | undefined;
}

export class RouteDispatcher implements Dispatcher {
  private readonly mappings: Mappings;
  private readonly router: Router;
  private readonly errors: ErrorResponses;
  private readonly filters: readonly Link[];

  constructor(
    table: RouteTable,
    private readonly properties: WebProperties,
    filters: readonly WebFilter[],
    logger?: Logger,
  ) {
    this.mappings = table.mappings;
    this.router = new Router(this.mappings.endpoints);
    this.errors = new ErrorResponses(this.mappings.advice, logger);
    this.filters = filters.map((filter) => ({
      filter,
      applies: pathTest(filter),
      takesStandIns: this.mappings.standIns?.suit(filter),
    }));
  }

  dispatch(request: Request, host: readonly unknown[], isBodiless?: boolean): Response | Promise<Response> {
    const { method } = request;
    const path = getPath(request);
    const match = this.router.find(method, path);
    const exchange = new Exchange(
      request,
      host,
      path,
      match,
      isBodiless ? undefined : this.limitOf(method, match),
    );
    const cors = this.corsOf(exchange);
    const answer = cors ? cors(exchange, () => this.next(exchange, 0)) : this.filter(exchange, 0);
    const response = answer instanceof Promise ? answer.then(toResponse) : toResponse(answer);
    return method === 'HEAD' ? Promise.resolve(response).then(withoutBody) : response;
  }

  shortcut(request: PlainRequest): (() => Answer | Promise<Answer>) | undefined {
    const { method } = request;
    const path = getPath(request as unknown as Request);
    if (method === 'HEAD' || method === 'OPTIONS') return undefined;
    const match = this.router.find(method, path);
    if (!match || match.endpoint.cors || match.endpoint.needsRequest) return undefined;
    const limit = this.limitOf(method, match);
    // The host's adapter knows how to get rid of a body that is too large.
    if (limit !== undefined && Number(request.headers.get('content-length')) > limit) return undefined;
    const given = this.forFilters(request, path);
    if (!given) return undefined;
    const exchange = new Exchange(given as unknown as Request, given.host, path, match, limit, true);
    return () => this.filter(exchange, 0);
  }

  /** The request as the path's filters need it. Undefined when they need a real one. */
  private forFilters(request: PlainRequest, path: string): PlainRequest | undefined {
    let isFiltered = false;
    for (const { applies, takesStandIns } of this.filters) {
      if (!applies(path)) continue;
      if (!takesStandIns) return undefined;
      isFiltered = true;
    }
    return isFiltered ? this.mappings.standIns!.request(request) : request;
  }

  /** Undefined for the methods that have no body. */
  private limitOf(method: string, match: Match | undefined): number | undefined {
    if (method === 'GET' || method === 'HEAD') return undefined;
    return match?.endpoint.takesUploads ? this.properties.maxUploadSize : this.properties.maxBodySize;
  }

  /** A preflight comes under the policy of the route that it asks about. */
  private corsOf({ raw, path, match }: Exchange): CorsPolicy | undefined {
    const asked = raw.method === 'OPTIONS' && raw.headers.get('access-control-request-method');
    const target = asked ? this.router.find(asked, path) : match;
    return target ? target.endpoint.cors : this.mappings.cors;
  }

  private filter(exchange: Exchange, from: number): Answer | Promise<Answer> {
    for (let index = from; index < this.filters.length; index++) {
      if (this.filters[index]!.applies(exchange.path)) return this.runFilter(exchange, index);
    }
    return exchange.match ? this.call(exchange, exchange.match.endpoint) : this.unrouted(exchange);
  }

  private async runFilter(exchange: Exchange, index: number): Promise<Answer> {
    const { filter } = this.filters[index]!;
    try {
      const response = await filter.filter(exchange, () => this.next(exchange, index + 1));
      const answer = this.mappings.standIns?.answerOf(response);
      if (answer || response instanceof Response) return answer ?? response;
      throw new TypeError(`the filter ${filter.constructor.name} returned no Response`);
    } catch (error) {
      return this.errors.answer(exchange, error);
    }
  }

  private async next(exchange: Exchange, from: number): Promise<Response> {
    const given = this.filter(exchange, from);
    const answer = given instanceof Promise ? await given : given;
    const isPlain = exchange.isOnShortcut && 'isPlain' in answer;
    return isPlain ? this.mappings.standIns!.response(answer) : editable(toResponse(answer));
  }

  private call(exchange: Exchange, endpoint: Endpoint): Answer | Promise<Answer> {
    try {
      exchange.checkLength();
      const result = endpoint.call(exchange);
      const isPending = typeof (result as PromiseLike<unknown> | undefined)?.then === 'function';
      return isPending ? this.settle(exchange, endpoint, result) : toAnswer(result, endpoint);
    } catch (error) {
      return this.errors.answer(exchange, error);
    }
  }

  private async settle(exchange: Exchange, endpoint: Endpoint, result: unknown): Promise<Answer> {
    try {
      return toAnswer(await result, endpoint);
    } catch (error) {
      return this.errors.answer(exchange, error);
    }
  }

  private async unrouted(exchange: Exchange): Promise<Answer> {
    try {
      for (const fallback of this.mappings.fallbacks ?? []) {
        const response = await fallback(exchange);
        if (response) return response;
      }
      const allow = this.router.methodsOf(exchange.path).join(', ');
      if (!allow) throw new ResponseStatusError(404);
      if (exchange.raw.method === 'OPTIONS') return new Response(null, { status: 204, headers: { allow } });
      throw new ResponseStatusError(405, `This path takes ${allow}`, { headers: { allow } });
    } catch (error) {
      return this.errors.answer(exchange, error);
    }
  }
}
