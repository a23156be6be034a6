/** Hono's own adapter is not used: the package's index must load without Hono, and this class is in it. */
import { ResponseStatusError } from '../api/errors.js';
import { problemAnswer } from '../serve/problems.js';
import type { Answer, Dispatcher, PlainRequest } from './dispatcher.js';

type ByName<T> = Readonly<Record<string, T | undefined>> | null;

/** The parts of payload formats 1.0 and 2.0 that are read. */
interface GatewayEvent {
  readonly headers?: ByName<string>;
  readonly body?: string | null;
  readonly isBase64Encoded?: boolean;
  readonly requestContext?: { domainName?: string; stage?: string; http?: { method: string } };
  // 1.0
  readonly httpMethod?: string;
  readonly path?: string;
  readonly multiValueHeaders?: ByName<readonly string[]>;
  readonly queryStringParameters?: ByName<string>;
  readonly multiValueQueryStringParameters?: ByName<readonly string[]>;
  // 2.0
  readonly rawPath?: string;
  readonly rawQueryString?: string;
  readonly cookies?: readonly string[];
}

export interface GatewayResult {
  statusCode: number;
  headers: Record<string, string>;
  /** The cookies, for payload format 1.0. */
  multiValueHeaders?: Record<string, string[]>;
  /** The cookies, for payload format 2.0. */
  cookies?: string[];
  body: string;
  isBase64Encoded: boolean;
}

/**
 * Serves the controllers on AWS Lambda, behind a REST API, an HTTP API or a function URL.
 *
 * @example
 * export const handler = toHandler(App, LambdaHandler);
 */
export class LambdaHandler {
  constructor(private readonly dispatcher: Dispatcher) {}

  async handle(event: object, context?: unknown): Promise<GatewayResult> {
    const given: GatewayEvent = event ?? {};
    const method = given.requestContext?.http?.method ?? given.httpMethod;
    if (!method || typeof (given.rawPath ?? given.path) !== 'string') {
      throw new TypeError('LambdaHandler takes API Gateway events, but this one lacks a method or a path');
    }
    return resultOf(await this.answer(given, method, context), given.rawPath !== undefined);
  }

  private answer(event: GatewayEvent, method: string, context: unknown): Answer | Promise<Answer> {
    const hasBody = event.body && method !== 'GET' && method !== 'HEAD';
    const body = hasBody ? Buffer.from(event.body, event.isBase64Encoded ? 'base64' : 'utf8') : undefined;
    const headers = headersOf(event, body);
    const host = [event, context];
    let request;
    try {
      const url = urlOf(event).href;
      const shortcut = this.dispatcher.shortcut(plainRequest(method, url, headers, body, host));
      if (shortcut) return shortcut();
      request = new Request(url, { method, headers: [...headers], body });
    } catch {
      return problemAnswer(new ResponseStatusError(400, 'The URL, the method or a header is malformed'));
    }
    return this.dispatcher.dispatch(request, host);
  }
}

function headersOf(event: GatewayEvent, body: Buffer | undefined): Map<string, string> {
  const headers = new Map<string, string>();
  const cookies = (event.cookies ?? []).map((cookie) => ['cookie', cookie] as const);
  for (const [written, text] of [...pairs(event.multiValueHeaders ?? event.headers), ...cookies]) {
    const name = written.toLowerCase();
    const before = headers.has(name) ? headers.get(name) + (name === 'cookie' ? '; ' : ', ') : '';
    // A header holds bytes, and the gateway has decoded them.
    headers.set(name, before + Buffer.from(text).toString('latin1'));
  }
  if (body) headers.set('content-length', String(body.length));
  return headers;
}

function plainRequest(
  method: string,
  url: string,
  headers: Map<string, string>,
  body: Buffer | undefined,
  host: readonly unknown[],
): PlainRequest {
  return {
    method,
    url,
    headers: { get: (name) => headers.get(name.toLowerCase()) ?? null },
    rawHeaders: [...headers].flat(),
    host,
    exactUrl: () => ([...headers].every(isTidy) ? url : undefined),
    text: async () => new TextDecoder().decode(body),
    arrayBuffer: async () => new Uint8Array(body ?? []).buffer,
  };
}

/** An event's headers have not been through a parser of HTTP. */
function isTidy([name, value]: [string, string]): boolean {
  return /^[\w-]+$/.test(name) && !/^\s|\s$|[\0\r\n]/.test(value);
}

function urlOf(event: GatewayEvent): URL {
  const { domainName = 'localhost', stage } = event.requestContext ?? {};
  const url = new URL(`https://${domainName}`);
  // Only 2.0 has a named stage in its path.
  const hasStage = `${event.rawPath}/`.startsWith(`/${stage}/`);
  url.pathname = event.rawPath?.slice(hasStage ? stage!.length + 1 : 0) ?? event.path!;
  const query = event.multiValueQueryStringParameters ?? event.queryStringParameters;
  url.search = event.rawQueryString ?? new URLSearchParams(pairs(query)).toString();
  return url;
}

function pairs(values: ByName<string | readonly string[]> | undefined): [string, string][] {
  return Object.entries(values ?? {}).flatMap(([name, own]) =>
    [own ?? []].flat().map((value): [string, string] => [name, value]),
  );
}

const TEXT = /^text\/|[/+](?:json|xml|javascript)\b/i;

async function resultOf(response: Answer, isVersion2: boolean): Promise<GatewayResult> {
  if ('isPlain' in response) {
    const { status, headers, cookies, text } = response;
    return {
      statusCode: status,
      headers: { ...headers },
      ...(cookies && cookieFields(cookies, isVersion2)),
      body: text ?? '',
      isBase64Encoded: false,
    };
  }
  const bytes = Buffer.from(await response.arrayBuffer());
  const text = TEXT.test(response.headers.get('content-type') ?? '') ? bytes.toString() : '';
  // Text in another encoding, or compressed, would not survive as a string.
  const isText = Buffer.from(text).equals(bytes);
  const { 'set-cookie': hasCookies, ...headers } = Object.fromEntries(response.headers);
  const cookies = response.headers.getSetCookie();
  return {
    statusCode: response.status,
    headers,
    ...(hasCookies && cookieFields(cookies, isVersion2)),
    body: isText ? text : bytes.toString('base64'),
    isBase64Encoded: !isText,
  };
}

function cookieFields(cookies: string[], isVersion2: boolean): Partial<GatewayResult> {
  return isVersion2 ? { cookies } : { multiValueHeaders: { 'set-cookie': cookies } };
}
