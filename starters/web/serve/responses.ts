/** A method's result as a response. */
import { ResponseEntity } from '../api/entity.js';
import type { Answer, PlainResponse } from '../hosts/dispatcher.js';
import type { Reply } from './route-table.js';
import { toStream } from './streams.js';

// Plain objects, which Node's adapter writes without making a `Headers`.
const JSON_TYPE = { 'content-type': 'application/json' };
const TEXT_TYPE = { 'content-type': 'text/plain; charset=UTF-8' };
const BYTES_TYPE = { 'content-type': 'application/octet-stream' };

export function toAnswer(result: unknown, { status, produces }: Reply): Answer {
  if (result === undefined) return plain(status ?? 204, undefined, null);
  if (typeof result === 'object' && result !== null && result.constructor !== Object) {
    if (result instanceof Error) throw result;
    if (result instanceof ResponseEntity) return fromEntity(result, { status, produces });
    // Asked in this order, Node need not load the class.
    if ('bodyUsed' in result && result instanceof Response) return result;
    if (isBytes(result)) {
      const type = produces ?? (result instanceof Blob && result.type);
      return new Response(result, { status, headers: type ? { 'content-type': type } : BYTES_TYPE });
    }
    if (Symbol.asyncIterator in result)
      return toAnswer(toStream(result as AsyncIterable<unknown>), { status, produces });
  }
  if (status === 204 || status === 205 || status === 304) return plain(status, undefined, null);
  const isText = typeof result === 'string';
  const headers = produces ? { 'content-type': withCharset(produces) } : isText ? TEXT_TYPE : JSON_TYPE;
  return plain(status ?? 200, headers, isText ? result : toJson(result));
}

/** A browser would read such text as Windows-1252. */
function withCharset(type: string): string {
  return /^text\/[^;]+$/.test(type) ? `${type}; charset=UTF-8` : type;
}

function plain(status: number, headers: PlainResponse['headers'], text: string | null): PlainResponse {
  return { isPlain: true, status, headers, text };
}

export function toResponse(answer: Answer): Response {
  if (!('isPlain' in answer)) return answer;
  const response = new Response(answer.text, { status: answer.status, headers: answer.headers });
  for (const cookie of answer.cookies ?? []) response.headers.append('set-cookie', cookie);
  return response;
}

function isBytes(value: object): value is Uint8Array<ArrayBuffer> | ArrayBuffer | Blob | ReadableStream {
  if (value instanceof Uint8Array || value instanceof ArrayBuffer) return true;
  return 'getReader' in value
    ? value instanceof ReadableStream
    : 'arrayBuffer' in value && value instanceof Blob;
}

function fromEntity({ body, init }: ResponseEntity<unknown>, reply: Reply): Answer {
  const { status = reply.status } = init;
  if (status !== undefined && !(Number.isInteger(status) && status >= 200 && status <= 599)) {
    throw new RangeError(`${status} is not a status from 200 to 599`);
  }
  const answer = toAnswer(body, { ...reply, status });
  if (!init.headers) return answer;
  const response = toResponse(answer);
  for (const [name, value] of new Headers(init.headers)) {
    response.headers[name === 'set-cookie' ? 'append' : 'set'](name, value);
  }
  return response;
}

function toJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? 'null';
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
