/** A method's result as a response. */
import { ResponseEntity } from '../api/entity.js';
import { ResponseStatusError } from '../api/errors.js';
import type { Reply } from './route-table.js';

// Plain objects, which Node's adapter writes without making a `Headers`.
const JSON_TYPE = { 'content-type': 'application/json' };
const TEXT_TYPE = { 'content-type': 'text/plain; charset=UTF-8' };
const BYTES_TYPE = { 'content-type': 'application/octet-stream' };

export function toResponse(result: unknown, { status, produces }: Reply): Response {
  if (result === undefined) return new Response(null, { status: status ?? 204 });
  if (typeof result === 'object' && result !== null && !isPlain(result)) {
    if (result instanceof Response) return result;
    if (result instanceof ResponseStatusError) throw result;
    if (result instanceof ResponseEntity) return fromEntity(result, { status, produces });
    if (isBytes(result)) {
      const type = produces ?? (result instanceof Blob && result.type);
      return new Response(result, { status, headers: type ? { 'content-type': type } : BYTES_TYPE });
    }
  }
  if (status === 204 || status === 205 || status === 304) return new Response(null, { status });
  const isText = typeof result === 'string';
  const headers = produces ? { 'content-type': produces } : isText ? TEXT_TYPE : JSON_TYPE;
  return new Response(isText ? result : toJson(result), { status, headers });
}

/** Spares the usual results every other test. */
function isPlain(value: object): boolean {
  return value.constructor === Object || Array.isArray(value);
}

function isBytes(value: object): value is Uint8Array<ArrayBuffer> | ArrayBuffer | Blob | ReadableStream {
  return (
    value instanceof Uint8Array ||
    value instanceof ArrayBuffer ||
    value instanceof Blob ||
    value instanceof ReadableStream
  );
}

function fromEntity({ body, init }: ResponseEntity<unknown>, reply: Reply): Response {
  const response = toResponse(body, { ...reply, status: init.status ?? reply.status });
  if (!init.headers) return response;
  for (const [name, value] of new Headers(init.headers)) {
    response.headers[name === 'set-cookie' ? 'append' : 'set'](name, value);
  }
  return response;
}

function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer is several times slower, so only what has a bigint pays for it.
    return JSON.stringify(value, (_, own: unknown) => (typeof own === 'bigint' ? String(own) : own));
  }
}

/** The response, or a copy if its headers are immutable, as those from `fetch` and `Response.redirect` are. */
export function editable(response: Response): Response {
  try {
    response.headers.delete('x-prewire-probe');
    return response;
  } catch {
    return new Response(response.body, response);
  }
}

/** The answer to HEAD. */
export function withoutBody(response: Response): Response {
  const { status, headers } = response;
  // Whatever feeds a stream would otherwise wait for ever.
  response.body?.cancel().catch(() => {});
  return new Response(null, { status, headers });
}
