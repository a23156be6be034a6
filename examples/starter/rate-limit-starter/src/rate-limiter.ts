export interface RateLimiter {
  /** Counts one request of this client, and says whether it may go ahead. */
  allow(client: string): boolean;
}
