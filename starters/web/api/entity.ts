/**
 * A result with a status or headers of its own. Unlike a `Response`, it keeps the body's type for OpenAPI.
 *
 * @example
 * return new ResponseEntity(order, { status: 201, headers: { location: `/orders/${order.id}` } });
 */
export class ResponseEntity<T = undefined> {
  constructor(
    readonly body: T,
    readonly init: Pick<ResponseInit, 'status' | 'headers'> = {},
  ) {}
}
