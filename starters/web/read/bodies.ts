/** A request's body in each form that a method can take it. Each gives undefined for an empty one. */
import { InvalidRequestError, ResponseStatusError } from '../api/errors.js';
import type { Exchange } from '../serve/exchange.js';

const JSON_TYPE = /^application\/(?:[\w.+-]+\+)?json\s*(?:;|$)/i;
const FORM_TYPE = /^(?:multipart\/form-data|application\/x-www-form-urlencoded)\s*(?:;|$)/i;
const OTHER_CHARSET = /;\s*charset="?(?!utf-?8\b)([\w-]+)/i;

function typeOf({ raw }: Exchange): string {
  return raw.headers.get('content-type') ?? '';
}

function malformed(message: string): InvalidRequestError {
  return new InvalidRequestError([{ in: 'body', field: '', message }]);
}

/** A client that hangs up is no fault of the server's, and is not logged as one. */
function unreadable(): never {
  throw malformed('ended early');
}

function decode(exchange: Exchange, type: string): Promise<string> {
  const charset = OTHER_CHARSET.exec(type)?.[1];
  if (!charset) return exchange.request.text();
  try {
    const decoder = new TextDecoder(charset);
    return exchange.request.arrayBuffer().then((bytes) => decoder.decode(bytes));
  } catch {
    throw new ResponseStatusError(415, 'The charset of the body is unknown');
  }
}

/** Reading twice is the application's fault, so it must not pass for the client's. */
function checkUnread({ request }: Exchange): void {
  if (request.bodyUsed)
    throw new Error('a filter has read the body; it should read exchange.request.clone()');
}

export function textBody(exchange: Exchange): Promise<string | undefined> {
  checkUnread(exchange);
  return decode(exchange, typeOf(exchange)).then((text) => text || undefined, unreadable);
}

/** Other types are refused, since any page can make a browser send those without a preflight. */
export function jsonBody(exchange: Exchange): Promise<unknown> {
  checkUnread(exchange);
  const type = typeOf(exchange);
  return decode(exchange, type).then((text) => {
    if (!text) return undefined;
    if (!JSON_TYPE.test(type)) throw new ResponseStatusError(415, 'The body must be application/json');
    try {
      return JSON.parse(text);
    } catch (error) {
      // The rest of the message quotes the body, which may hold a secret.
      throw malformed(`is not valid JSON${/ at position \d+/.exec(String(error))?.[0] ?? ''}`);
    }
  }, unreadable);
}

export async function bytesBody(exchange: Exchange): Promise<Uint8Array | undefined> {
  checkUnread(exchange);
  const bytes = new Uint8Array(await exchange.request.arrayBuffer().catch(unreadable));
  return bytes.length > 0 ? bytes : undefined;
}

export async function blobBody(exchange: Exchange): Promise<Blob | undefined> {
  const bytes = await bytesBody(exchange);
  return bytes && new Blob([bytes], { type: typeOf(exchange) });
}

export function streamBody(exchange: Exchange): ReadableStream | undefined {
  checkUnread(exchange);
  return exchange.request.body ?? undefined;
}

export async function formBody(exchange: Exchange): Promise<FormData | undefined> {
  const type = typeOf(exchange);
  const bytes = await bytesBody(exchange);
  if (!bytes) return undefined;
  if (!FORM_TYPE.test(type)) {
    throw new ResponseStatusError(
      415,
      'The body must be multipart/form-data or application/x-www-form-urlencoded',
    );
  }
  try {
    return await new Response(bytes, { headers: { 'content-type': type } }).formData();
  } catch {
    throw malformed('is not a valid form');
  }
}

/** For a file input that was left alone, a browser sends an empty file with no name. */
export function formValues(form: FormData | undefined, name: string): unknown[] | undefined {
  const values = form?.getAll(name).filter((value) => typeof value === 'string' || value.name || value.size);
  return values?.length ? values : undefined;
}
