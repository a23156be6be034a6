/** What every host hands its requests to. These are only types, so that the hosts load without Hono. */
export interface Dispatcher {
  /**
   * Never throws or rejects. The caller opens the request scope. `isBodiless` spares a look at the body,
   * which is costly on Node, for a request that is known to have none.
   */
  dispatch(request: Request, host: readonly unknown[], isBodiless?: boolean): Response | Promise<Response>;

  /**
   * Gives what answers the request, unless a filter, CORS or its route needs a real `Request`. Node loads
   * that class and `Response` on first use, which takes longer than all the rest of a small application's start.
   */
  shortcut(request: PlainRequest): (() => Answer | Promise<Answer>) | undefined;
}

/** As much of a `Request` as arguments are read from. It has a body only if it has a `content-length`. */
export interface PlainRequest {
  readonly method: string;
  /** Its host may be a placeholder. */
  readonly url: string;
  readonly headers: { get(name: string): string | null };
  /** Names and values by turns. */
  readonly rawHeaders: readonly string[];
  /** As `WebExchange` has it. */
  readonly host: readonly unknown[];
  /** The URL that a `Request` would have. Undefined where that class might tidy or refuse it, or a header. */
  exactUrl(): string | undefined;
  text(): Promise<string>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export interface PlainResponse {
  readonly isPlain: true;
  readonly status: number;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string>> | undefined;
  /** The values of `set-cookie`, if there are any. */
  readonly cookies?: string[] | undefined;
  readonly text: string | null;
}

export type Answer = Response | PlainResponse;
