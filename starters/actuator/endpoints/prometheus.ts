import { HIGHEST_PRECEDENCE, Order } from 'prewire';
import { collectDefaultMetrics, Histogram, Registry } from 'prom-client';
import { GetMapping } from '../../web/api/annotations.js';
import type { WebExchange, WebFilter } from '../../web/api/exchange.js';
import { Endpoint } from '../exposure.js';

const NAME = 'http_server_requests_seconds';
const METHODS = new Set(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

export function createRegistry(withProcess: boolean): Registry {
  const registry = new Registry();
  if (withProcess) collectDefaultMetrics({ register: registry });
  return registry;
}

@Endpoint('prometheus')
export class PrometheusEndpoint {
  constructor(private readonly registry: Registry) {}

  @GetMapping()
  async scrape(): Promise<Response> {
    return new Response(await this.registry.metrics(), {
      headers: { 'content-type': this.registry.contentType },
    });
  }
}

/** Times each request until its response begins. Outermost, so that it counts those that other filters refuse. */
@Order(HIGHEST_PRECEDENCE)
export class HttpMetricsFilter implements WebFilter {
  readonly #histogram: Histogram;

  constructor(registry: Registry) {
    // prom-client's global registry outlives an application that a test starts twice.
    this.#histogram =
      (registry.getSingleMetric(NAME) as Histogram | undefined) ??
      new Histogram({
        name: NAME,
        help: 'The time from a request to the start of its response',
        labelNames: ['method', 'uri', 'status'],
        registers: [registry],
      });
  }

  async filter({ request, route }: WebExchange, next: () => Promise<Response>): Promise<Response> {
    const start = performance.now();
    const response = await next();
    // No label holds what a client wrote, so clients cannot add series without end.
    const method = METHODS.has(request.method) ? request.method : 'OTHER';
    const labels = { method, uri: route?.path ?? 'UNMATCHED', status: response.status };
    this.#histogram.observe(labels, (performance.now() - start) / 1000);
    return response;
  }
}
