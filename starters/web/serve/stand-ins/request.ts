import type { PlainRequest } from '../../hosts/dispatcher.js';
import { HeadersStandIn } from './headers.js';

/** A plain request with its exact URL, and with headers that a filter can list and change. */
export class RequestStandIn implements PlainRequest {
  readonly method: string;
  readonly headers: HeadersStandIn;
  readonly rawHeaders: readonly string[];
  readonly host: readonly unknown[];
  readonly #plain: PlainRequest;

  constructor(
    plain: PlainRequest,
    readonly url: string,
  ) {
    this.method = plain.method;
    this.headers = new HeadersStandIn(plain);
    this.rawHeaders = plain.rawHeaders;
    this.host = plain.host;
    this.#plain = plain;
  }

  exactUrl(): string {
    return this.url;
  }

  text(): Promise<string> {
    return this.#plain.text();
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return this.#plain.arrayBuffer();
  }
}
