/** RFC 9457 problem details. */
import type { ResponseStatusError } from '../api/errors.js';
import type { Answer } from '../hosts/dispatcher.js';
import { toResponse } from './responses.js';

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

const PROBLEM_TYPE = { 'content-type': 'application/problem+json' };

export function problemAnswer({ status, detail, options }: ResponseStatusError, url?: string): Answer {
  const { type = 'about:blank', title = TITLES[status], properties, headers } = options;
  const instance = url && new URL(url).pathname;
  const text = JSON.stringify({ type, title, status, detail, instance, ...properties });
  const isUsual = !headers && Number.isInteger(status) && status >= 400 && status <= 599;
  if (isUsual) return { isPlain: true, status, headers: PROBLEM_TYPE, text };
  const response = new Response(text, { status, headers: PROBLEM_TYPE });
  for (const name in headers) response.headers.set(name, headers[name]!);
  return response;
}

export function problemResponse(error: ResponseStatusError, url?: string): Response {
  return toResponse(problemAnswer(error, url));
}
