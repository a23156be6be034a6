import type { Answer, PlainResponse } from '../../hosts/dispatcher.js';
import { passFor } from './disguise.js';
import { HeadersStandIn } from './headers.js';

/** Does all that a `Response` does. It makes a real one only for a filter that asks for the body. */
export class ResponseStandIn {
  readonly #status: number;
  readonly #text: string | null;
  readonly #headers: HeadersStandIn;
  /** Holds the body once that has been asked for. The headers stay here. */
  #holder: Response | undefined;

  constructor(plain: PlainResponse) {
    this.#status = plain.status;
    this.#text = plain.text;
    this.#headers = HeadersStandIn.of(plain);
  }

  /** Undefined for anything else. `instanceof` is not used, since it may load Node's classes. */
  static answerOf(value: unknown): Answer | undefined {
    if (typeof value !== 'object' || value === null || !(#headers in value)) return undefined;
    return value.#holder ? value.#withBody(value.#holder.body) : value.#plain();
  }

  get status(): number {
    return this.#status;
  }

  get ok(): boolean {
    return this.#status >= 200 && this.#status < 300;
  }

  get headers(): HeadersStandIn {
    return this.#headers;
  }

  get statusText(): string {
    return '';
  }

  get type(): string {
    return 'default';
  }

  get url(): string {
    return '';
  }

  get redirected(): boolean {
    return false;
  }

  get bodyUsed(): boolean {
    return this.#holder?.bodyUsed ?? false;
  }

  get body(): ReadableStream | null {
    return this.#text === null ? null : this.#real().body;
  }

  clone(): Response | ResponseStandIn {
    return this.#holder ? this.#withBody(this.#holder.clone().body) : new ResponseStandIn(this.#plain());
  }

  text(): Promise<string> {
    return this.#real().text();
  }

  json(): Promise<unknown> {
    return this.#real().json();
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return this.#real().arrayBuffer();
  }

  async bytes(): Promise<Uint8Array> {
    return new Uint8Array(await this.arrayBuffer());
  }

  blob(): Promise<Blob> {
    return this.#real().blob();
  }

  formData(): Promise<FormData> {
    return this.#real().formData();
  }

  get [Symbol.toStringTag](): string {
    return 'Response';
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Response {
    return this.#withBody(this.#text);
  }

  #real(): Response {
    return (this.#holder ??= this.#withBody(this.#text));
  }

  #withBody(body: ReadableStream | string | null): Response {
    return new Response(body, { status: this.#status, headers: [...this.#headers] });
  }

  #plain(): PlainResponse {
    const headers = HeadersStandIn.recordOf(this.#headers);
    const cookies = this.#headers.getSetCookie();
    const { status } = this;
    return {
      isPlain: true,
      status,
      headers,
      cookies: cookies.length > 0 ? cookies : undefined,
      text: this.#text,
    };
  }
}

passFor(ResponseStandIn, () => Response);
