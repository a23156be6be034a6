export interface ProblemOptions {
  /** A URI for this kind of problem. Default `about:blank`. */
  type?: string;
  /** Default: the status's name. */
  title?: string;
  /** More members for the problem's JSON. */
  properties?: Readonly<Record<string, unknown>>;
  headers?: Readonly<Record<string, string>>;
  /** Never sent. */
  cause?: unknown;
}

/**
 * Thrown or returned, it is answered as RFC 9457 problem details. The client sees `detail`.
 *
 * @example
 * throw new ResponseStatusError(404, `There is no order ${id}`);
 */
export class ResponseStatusError extends Error {
  override name: string = 'ResponseStatusError';

  constructor(
    readonly status: number,
    readonly detail?: string,
    readonly options: ProblemOptions = {},
  ) {
    super(detail ?? `status ${status}`, options);
    if (!(status >= 400 && status <= 599)) throw new RangeError(`${status} is not the status of an error`);
  }
}

export interface FieldError {
  readonly in: 'path' | 'query' | 'header' | 'cookie' | 'body' | 'form';
  /** Such as `lines[0].quantity`. Empty for the body as a whole. */
  readonly field: string;
  readonly message: string;
}

/** Input that is malformed, missing, of a wrong type or refused by a schema. Its status is 400. */
export class InvalidRequestError extends ResponseStatusError {
  override name: string = 'InvalidRequestError';

  constructor(readonly errors: readonly FieldError[]) {
    const detail = errors.map((error) => `${error.field || error.in}: ${error.message}`).join('; ');
    super(400, detail, { properties: { errors } });
  }
}
