export * from './auto-configuration';
export * from './fixed-window';
export * from './properties';
export type { RateLimiter } from './rate-limiter';
