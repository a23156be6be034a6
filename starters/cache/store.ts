import type { Duration } from 'prewire';

/** Removes entries from code, for changes that no annotated method makes. */
export interface Caches {
  /** Removes the entry of a method that was called with these arguments, and has no `key` or just `#{x},#{y}`. */
  evict(cache: string, ...args: unknown[]): Promise<void>;
  clear(cache: string): Promise<void>;
}

/**
 * Where the entries are. A bean of this type replaces memory and Redis. Each method may give a promise, and if
 * it fails, the failure is logged and the call goes on without the cache.
 */
export interface CacheStore {
  /** The value is wrapped, since `undefined` can be cached. */
  get(cache: string, key: string): { value: unknown } | undefined | Promise<{ value: unknown } | undefined>;
  set(cache: string, key: string, value: unknown, ttl: Duration | undefined): unknown;
  delete(cache: string, key: string): unknown;
  clear(cache: string): unknown;
  /**
   * For a store that several processes share. It is called after a miss, before the method, and gives what to call in
   * place of `set`: a function that stores nothing if the key has been set, deleted or cleared in between.
   */
  reserve?(cache: string, key: string): Promise<(value: unknown, ttl: Duration | undefined) => unknown>;
}
