import { settingsFinder, type CacheProperties } from './properties.js';
import type { CacheStore } from './store.js';

interface Entry {
  readonly value: unknown;
  readonly expires: number;
}

export function createMemoryStore(properties: CacheProperties): CacheStore {
  const settingsOf = settingsFinder(properties);
  return new MemoryStore((cache) => settingsOf(cache).maxEntries ?? properties.maxEntries);
}

/** Keeps each cache to a number of entries, by dropping the one that was used longest ago. It sets no timer. */
class MemoryStore implements CacheStore {
  /** A map keeps the order of insertion, so its first entry is the one to drop. */
  readonly #caches = new Map<string, Map<string, Entry>>();
  readonly #limitOf: (cache: string) => number;

  constructor(limitOf: (cache: string) => number) {
    this.#limitOf = limitOf;
  }

  get(cache: string, key: string): { value: unknown } | undefined {
    const entries = this.#caches.get(cache);
    const entry = entries?.get(key);
    if (!entries || !entry) return undefined;
    entries.delete(key);
    if (entry.expires <= Date.now()) return undefined;
    entries.set(key, entry);
    return entry;
  }

  set(cache: string, key: string, value: unknown, ttl: number | undefined): void {
    const entries = this.#caches.get(cache) ?? new Map<string, Entry>();
    this.#caches.set(cache, entries);
    entries.delete(key);
    entries.set(key, { value, expires: Date.now() + (ttl ?? Infinity) });
    if (entries.size > this.#limitOf(cache)) entries.delete(entries.keys().next().value!);
  }

  delete(cache: string, key: string): void {
    this.#caches.get(cache)?.delete(key);
  }

  clear(cache: string): void {
    this.#caches.delete(cache);
  }
}
