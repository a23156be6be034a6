import { Component } from 'prewire';
import type { WebExchange, WebFilter } from 'prewire/web';

@Component()
export class Stamp implements WebFilter {
  async filter(_exchange: WebExchange, next: () => Promise<Response>): Promise<Response> {
    const response = await next();
    response.headers.set('x-frame-options', 'DENY');
    return response;
  }
}
