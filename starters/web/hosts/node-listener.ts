/** From Node's requests to the dispatcher: by its shortcut where that will do, and else through Hono's adapter. */
import type { IncomingMessage, OutgoingHttpHeader, ServerResponse } from 'node:http';
import { ResponseStatusError } from '../api/errors.js';
import { problemResponse } from '../serve/problems.js';
import { toResponse } from '../serve/responses.js';
import type { Answer, Dispatcher, PlainRequest, PlainResponse } from './dispatcher.js';
import type { Adapter } from './node-adapter.js';

type Listener = (incoming: IncomingMessage, outgoing: ServerResponse) => void;

/** A target that parsing as a URL would leave as it is, but for a segment of dots. */
const TIDY_TARGET = /^\/[!$-;=?-[\]_a-z~]*$/;
const DOT_SEGMENT = /\/(?:\.|%2e)/i;
/** A host that the adapter takes as it is. */
const TIDY_HOST = /^[a-z\d._-]+(?::(?:[1-5]\d{3,4}|[6-9]\d{3}))?$/;

export function listenerOf(dispatcher: Dispatcher, report: (error: unknown) => void): Listener {
  let adapter: Adapter | undefined;
  let loading: Promise<Adapter> | undefined;

  const fail = (error: unknown, outgoing: ServerResponse): void => {
    report(error);
    outgoing.destroy();
  };
  const adapt: Adapter = (incoming, outgoing, response) => {
    if (adapter) return adapter(incoming, outgoing, response);
    loading ??= import('./node-adapter.js').then(
      ({ adapterOf }) => (adapter = adapterOf(dispatcher, refuse)),
    );
    loading.then((loaded) => loaded(incoming, outgoing, response)).catch((error) => fail(error, outgoing));
  };
  const send = (answer: Answer, incoming: IncomingMessage, outgoing: ServerResponse): void => {
    if (!('isPlain' in answer)) return adapt(incoming, outgoing, answer);
    try {
      write(answer, outgoing);
    } catch {
      // A filter has set a header that Node refuses, or has answered by itself. The adapter copes with both.
      adapt(incoming, outgoing, toResponse(answer));
    }
  };

  return (incoming, outgoing) => {
    const target = incoming.url!;
    const isPlain =
      TIDY_TARGET.test(target) && !DOT_SEGMENT.test(target) && !incoming.headers['transfer-encoding'];
    const answer = isPlain ? dispatcher.shortcut(new NodeRequest(incoming, outgoing))?.() : undefined;
    if (!answer) adapt(incoming, outgoing);
    else if (answer instanceof Promise) void answer.then((settled) => send(settled, incoming, outgoing));
    else send(answer, incoming, outgoing);
  };
}

function write({ status, headers, cookies, text }: PlainResponse, outgoing: ServerResponse): void {
  if (text === null && !headers) {
    outgoing.statusCode = status;
    return void outgoing.end();
  }
  // A list is much faster to make than a copy of the object.
  const all: OutgoingHttpHeader[] = [];
  for (const name in headers) all.push(name, headers[name]!);
  if (cookies) all.push('set-cookie', cookies);
  if (text !== null && !headers?.['content-length']) all.push('content-length', `${Buffer.byteLength(text)}`);
  outgoing.writeHead(status, all).end(text ?? undefined);
}

function refuse(status: number, detail?: string): Response {
  return problemResponse(new ResponseStatusError(status, detail));
}

const utf8 = new TextDecoder();

class NodeRequest implements PlainRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: PlainRequest['headers'] = this;
  readonly rawHeaders: readonly string[];
  readonly host: readonly unknown[];

  constructor(
    private readonly incoming: IncomingMessage,
    outgoing: ServerResponse,
  ) {
    this.method = incoming.method!;
    this.url = `http://localhost${incoming.url}`;
    this.rawHeaders = incoming.rawHeaders;
    this.host = [incoming, outgoing];
  }

  exactUrl(): string | undefined {
    const { headers, url } = this.incoming;
    return headers.host && TIDY_HOST.test(headers.host) ? `http://${headers.host}${url}` : undefined;
  }

  /** Joins repeated headers as `Headers` does, where Node's own list would drop some. */
  get(name: string): string | null {
    const all = this.rawHeaders;
    const wanted = name.toLowerCase();
    let value = null;
    for (let index = 0; index < all.length; index += 2) {
      if (all[index]!.length !== wanted.length || all[index]!.toLowerCase() !== wanted) continue;
      value = (value === null ? '' : value + (wanted === 'cookie' ? '; ' : ', ')) + all[index + 1];
    }
    return value;
  }

  text(): Promise<string> {
    return this.read((bytes) => utf8.decode(bytes));
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return this.read((bytes) => new Uint8Array(bytes).buffer);
  }

  private read<T>(convert: (bytes: Buffer) => T): Promise<T> {
    return new Promise((resolve, reject) => {
      // As with a `Request`, a GET has no body, so none can get past the limit.
      if (this.method === 'GET') return resolve(convert(Buffer.alloc(0)));
      if (this.incoming.destroyed) return reject(new Error('the client has hung up'));
      const chunks: Buffer[] = [];
      this.incoming
        .on('data', (chunk: Buffer) => chunks.push(chunk))
        .on('end', () => resolve(convert(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks))))
        .on('error', reject);
    });
  }
}
