/** HEAD is answered by a path's GET route. */
export type HttpMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

export interface Route {
  readonly method: HttpMethod;
  /** As it was declared, such as `/orders/{id}`. */
  readonly path: string;
  /** `bean.method`. */
  readonly handler: string;
}

/** A bean that lists the application's routes. It does not depend on the controllers, so they can inject it. */
export class Routes {
  /** In the order in which they are tried. */
  constructor(readonly all: readonly Route[]) {}
}
