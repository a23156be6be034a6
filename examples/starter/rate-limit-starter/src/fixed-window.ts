import type { RateLimiter } from './rate-limiter';

export class FixedWindowLimiter implements RateLimiter {
  private readonly counts = new Map<string, number>();
  private windowEnd = 0;

  constructor(
    private readonly requests: number,
    private readonly windowMs: number,
  ) {}

  allow(client: string): boolean {
    if (Date.now() >= this.windowEnd) {
      this.counts.clear();
      this.windowEnd = Date.now() + this.windowMs;
    }
    const count = (this.counts.get(client) ?? 0) + 1;
    this.counts.set(client, count);
    return count <= this.requests;
  }
}
