import { ResponseStatusError } from '../api/errors.js';
import type { WebExchange } from '../api/exchange.js';
import type { Route } from '../api/routes.js';
import type { Match } from './router.js';

export class Exchange implements WebExchange {
  /** Set once the body has passed the limit. Whoever was reading it may report that as any error. */
  refusal: ResponseStatusError | undefined;
  private limited: Request | undefined;
  private ownAttributes: Map<string, unknown> | undefined;

  constructor(
    /** For everything but the body. */
    readonly raw: Request,
    readonly host: readonly unknown[],
    readonly path: string,
    readonly match: Match | undefined,
    /** Undefined when there is no body. */
    private readonly limit: number | undefined,
    /** Then `raw` is only a `PlainRequest`. */
    readonly isOnShortcut: boolean = false,
  ) {}

  get route(): Route | undefined {
    return this.match?.endpoint.route;
  }

  get attributes(): Map<string, unknown> {
    return (this.ownAttributes ??= new Map());
  }

  get request(): Request {
    return (this.limited ??= this.fits() ? this.raw : this.counted());
  }

  /** Refuses a body that is declared too large, before any of it is read. */
  checkLength(): void {
    if (this.limit === undefined) return;
    if (Number(this.raw.headers.get('content-length')) > this.limit) throw this.refuse();
  }

  /** The host holds a body to its declared length. */
  private fits(): boolean {
    if (this.limit === undefined) return true;
    const length = this.raw.headers.get('content-length');
    return length ? Number(length) <= this.limit : !this.raw.body;
  }

  private counted(): Request {
    let left = this.limit!;
    let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
    // The source is never cancelled, since that may close the connection before the answer is sent.
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      this.checkLength();
      const chunk = await (reader ??= this.raw.body?.getReader())?.read();
      if (!chunk || chunk.done) return controller.close();
      if ((left -= chunk.value.byteLength) < 0) throw this.refuse();
      controller.enqueue(chunk.value);
    };
    const body = new ReadableStream({ pull }, { highWaterMark: 0 });
    return new Request(this.raw, { method: this.raw.method, body, duplex: 'half' });
  }

  private refuse(): ResponseStatusError {
    return (this.refusal ??= new ResponseStatusError(413, `The body may have at most ${this.limit} bytes`));
  }
}
