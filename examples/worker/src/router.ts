import { Component, type Lazy, type Provider } from 'prewire';
import { Call, type Bindings } from './call';
import { Links } from './links';
import type { Preview } from './preview';

@Component()
export class Router {
  constructor(
    private call: Provider<Call>,
    private links: Links,
    private preview: Lazy<Preview>,
  ) {}

  handle(request: Request, bindings: Bindings): Promise<Response> {
    this.call().bindings = bindings;
    return request.method === 'POST' ? this.shorten(request) : this.follow(new URL(request.url));
  }

  private async shorten(request: Request): Promise<Response> {
    const target = URL.parse(await request.text());
    if (!target || !['http:', 'https:'].includes(target.protocol)) {
      return new Response('the body must be an http or https URL', { status: 400 });
    }
    const link = new URL(`/${await this.links.add(target)}`, request.url);
    return new Response(link.href, { status: 201 });
  }

  private async follow(url: URL): Promise<Response> {
    const code = /^\/([\da-f]{1,32})$/.exec(url.pathname)?.[1];
    const target = code && (await this.links.find(code));
    if (!target) return new Response('no such link', { status: 404 });
    return url.searchParams.has('preview')
      ? (await this.preview()).render(target)
      : Response.redirect(target);
  }
}
