import type { Environment } from 'prewire';
import type { CrossOriginOptions } from '../api/annotations.js';
import { ResponseStatusError } from '../api/errors.js';
import { problemResponse } from './problems.js';
import type { CorsPolicy } from './route-table.js';

const ORIGIN = /^[a-z][\w+.-]*:\/\/(?:\*\.)?(?:[\w.-]+|\[[\d:a-f]+\])(?::(?:\d+|\*))?$/;

/** Gives what is wrong with a policy's origins, if anything. */
export function faultOfOrigins(origins: readonly string[], allowCredentials = false): string | undefined {
  if (allowCredentials && origins.includes('*')) return 'allowCredentials needs a list of origins';
  const wrong = origins.find((origin) => origin !== '*' && !ORIGIN.test(origin));
  return wrong && `'${wrong}' is not an origin, such as https://shop.example`;
}

/** An origin that is copied from an address bar ends in a slash. */
export function splitOrigins(lists: readonly string[]): string[] {
  const origins = lists.flatMap((list) => list.split(','));
  return origins.map((origin) => origin.trim().toLowerCase().replace(/\/$/, '')).filter(Boolean);
}

export function corsPolicy(options: CrossOriginOptions, environment: Environment): CorsPolicy {
  const origins = splitOrigins([options.origins ?? '*'].flat().map((list) => environment.resolve(list)));
  const fault = faultOfOrigins(origins, options.allowCredentials);
  if (fault) throw new Error(`@CrossOrigin: ${fault}`);
  const isOpen = origins.includes('*');
  const patterns = origins.map(
    (origin) => new RegExp(`^${origin.replace(/[.+[\]]/g, '\\$&').replaceAll('*', '[\\w.-]+')}$`),
  );

  return async ({ raw }, next) => {
    const origin = raw.headers.get('origin');
    const allowed = isOpen ? '*' : origin && patterns.some((pattern) => pattern.test(origin)) && origin;
    const isPreflight =
      origin && raw.method === 'OPTIONS' && raw.headers.has('access-control-request-method');
    if (isPreflight && !allowed) {
      return problemResponse(new ResponseStatusError(403, 'This origin is not allowed'), raw.url);
    }
    const response = isPreflight ? preflight(raw, options) : await next();
    const { headers } = response;
    if (!isOpen) headers.append('vary', 'Origin');
    if (!allowed) return response;
    headers.set('access-control-allow-origin', allowed);
    if (options.allowCredentials) headers.set('access-control-allow-credentials', 'true');
    if (options.exposedHeaders) headers.set('access-control-expose-headers', options.exposedHeaders.join());
    return response;
  };
}

function preflight({ headers }: Request, { allowedHeaders, maxAge = 1800 }: CrossOriginOptions): Response {
  const names = allowedHeaders?.join() ?? headers.get('access-control-request-headers');
  return new Response(null, {
    status: 204,
    headers: {
      'access-control-allow-methods': headers.get('access-control-request-method')!,
      ...(names && { 'access-control-allow-headers': names }),
      'access-control-max-age': String(maxAge),
      vary: 'Access-Control-Request-Method, Access-Control-Request-Headers',
    },
  });
}
