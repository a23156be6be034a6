/** What every host hands its requests to. An interface, so that the hosts load without Hono. */
export interface Dispatcher {
  /**
   * Never throws or rejects. The caller opens the request scope. `isBodiless` spares a look at the body,
   * which is costly on Node, for a request that is known to have none.
   */
  dispatch(request: Request, host: readonly unknown[], isBodiless?: boolean): Response | Promise<Response>;
}
