/** Where arguments come from, other than the body. Each gives undefined for what is absent. */
import { parse } from 'hono/utils/cookie';
import { getQueryParam, getQueryParams, tryDecodeURIComponent } from 'hono/utils/url';
import type { Exchange } from '../serve/exchange.js';

export function pathVariable({ match }: Exchange, key: string): string {
  return tryDecodeURIComponent(match!.variables[key] ?? '');
}

export function queryValue({ raw }: Exchange, name: string): string | undefined {
  return getQueryParam(raw.url, name) as string | undefined;
}

export function queryValues({ raw }: Exchange, name: string): string[] | undefined {
  return getQueryParams(raw.url, name) as string[] | undefined;
}

export function headerValue({ raw }: Exchange, name: string): string | undefined {
  return raw.headers.get(name) ?? undefined;
}

export function cookieValue({ raw }: Exchange, name: string): string | undefined {
  return parse(raw.headers.get('cookie') ?? '', name)[name];
}

/** A missing attribute is the application's fault, not the client's. */
export function attribute({ attributes }: Exchange, name: string, isOptional: boolean): unknown {
  if (isOptional || attributes.has(name)) return attributes.get(name);
  throw new Error(`no filter has set the request attribute '${name}'`);
}

export function splitAtCommas(texts: unknown): unknown[] | undefined {
  if (texts === undefined) return undefined;
  const items = [texts].flat().flatMap((text) => (typeof text === 'string' ? text.split(',') : text));
  return items.map((item) => (typeof item === 'string' ? item.trim() : item)).filter(Boolean);
}
