/** RFC 9457 problem details. */
import type { ResponseStatusError } from '../api/errors.js';

const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  402: 'Payment Required',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  408: 'Request Timeout',
  409: 'Conflict',
  410: 'Gone',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  416: 'Range Not Satisfiable',
  422: 'Unprocessable Content',
  428: 'Precondition Required',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  501: 'Not Implemented',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
};

export function problemResponse({ status, detail, options }: ResponseStatusError, url?: string): Response {
  const { type = 'about:blank', title = TITLES[status], properties, headers } = options;
  const instance = url && new URL(url).pathname;
  const response = new Response(JSON.stringify({ type, title, status, detail, instance, ...properties }), {
    status,
    headers: { 'content-type': 'application/problem+json' },
  });
  for (const name in headers) response.headers.set(name, headers[name]!);
  return response;
}
