/** Keeps a store right while loads, evictions and transactions overlap, and keeps its failures from the callers. */
import type { Logger } from '../logging/logger.js';
import { loosen } from '../shared/properties.js';
import { keyOfArguments } from './keys.js';
import { checkProperties, settingsFinder, type CacheProperties, type CacheSettings } from './properties.js';
import type { CacheStore } from './store.js';
import type { TransactionWatcher, WatchedTransaction } from './transactions.js';

export interface Lookup {
  readonly cache: string;
  readonly key: string;
  readonly ttl: number | undefined;
  /** `bean.method`. */
  readonly caller: string;
  load(): unknown;
}

/** A lookup that is under way, with the call of the method if it misses. */
interface Flight {
  readonly caller: string;
  readonly result: Promise<unknown>;
  readonly began: number;
}

/** A flight that is older than this many milliseconds may hang for ever, so it takes no more callers. */
const PATIENCE = 60_000;

/** One failure of a cache is logged in this many milliseconds. */
const QUIET_TIME = 60_000;

export class CacheManager {
  readonly #store: CacheStore;
  readonly #properties: CacheProperties;
  readonly #settingsOf: (cache: string) => CacheSettings;
  readonly #transactions: TransactionWatcher | undefined;
  readonly #logger: Logger | undefined;
  /** By cache and key. A change takes the flight out, which keeps it from storing and later callers from joining. */
  readonly #flights = new Map<string, Map<string, Flight>>();
  /** The caches whose data each open transaction has changed. */
  readonly #changed = new WeakMap<WatchedTransaction, Set<string>>();
  readonly #lastReports = new Map<string, number>();

  constructor(
    store: CacheStore,
    properties: CacheProperties,
    transactions?: TransactionWatcher,
    logger?: Logger,
  ) {
    checkProperties(properties);
    this.#store = store;
    this.#properties = properties;
    this.#settingsOf = settingsFinder(properties);
    this.#transactions = transactions;
    this.#logger = logger;
  }

  /** The cache's own setting outranks the annotation, and that the general setting. */
  ttlOf(cache: string, annotated: number | undefined): number | undefined {
    return this.#settingsOf(cache).ttl ?? annotated ?? this.#properties.ttl;
  }

  /** Under a misspelt name, a time to live would leave the real cache stale. */
  reportIdleSettings(names: readonly string[]): void {
    const known = new Set(names.map(loosen));
    for (const name of Object.keys(this.#properties.caches)) {
      if (!known.has(loosen(name)))
        this.#warn(`cache.caches.${name} is set, but the caches are ${names.join(', ')}`);
    }
  }

  async get(request: Lookup): Promise<unknown> {
    if (request.ttl === 0) return request.load();
    const transaction = this.#transactions?.currentTransaction();
    if (!transaction) return this.#join(request);
    // What a transaction loads may never be committed, so it is neither stored nor shared.
    return this.#changed.get(transaction)?.has(request.cache) ? request.load() : this.#readOnly(request);
  }

  async put(cache: string, key: string, ttl: number | undefined, value: unknown): Promise<void> {
    if (ttl === 0 || this.#transactions?.currentTransaction()) return this.remove(cache, key);
    this.#flights.get(cache)?.delete(key);
    const stored = await this.#attempt(
      cache,
      async () => (await this.#store.set(cache, key, value, ttl), true),
    );
    if (!stored) await this.remove(cache, key);
  }

  async evict(cache: string, ...args: unknown[]): Promise<void> {
    return this.remove(cache, keyOfArguments(args));
  }

  clear(cache: string): Promise<void> {
    return this.remove(cache, undefined);
  }

  /** With no key, every entry. */
  remove(cache: string, key: string | undefined): Promise<void> {
    const transaction = this.#transactions?.currentTransaction();
    if (transaction) {
      this.#changed.set(transaction, (this.#changed.get(transaction) ?? new Set<string>()).add(cache));
      // Until the commit, others still read the old data, and may store it again.
      transaction.afterEnd(() => this.#removeNow(cache, key));
    }
    return this.#removeNow(cache, key);
  }

  async #removeNow(cache: string, key: string | undefined): Promise<void> {
    if (key === undefined) this.#flights.get(cache)?.clear();
    else this.#flights.get(cache)?.delete(key);
    await this.#attempt(cache, () =>
      key === undefined ? this.#store.clear(cache) : this.#store.delete(cache, key),
    );
  }

  #join(request: Lookup): Promise<unknown> {
    const { cache, key, caller } = request;
    const flights = this.#flights.get(cache) ?? new Map<string, Flight>();
    this.#flights.set(cache, flights);
    const other = flights.get(key);
    if (other && performance.now() - other.began < PATIENCE) {
      // Another method's flight may be waiting for this very call.
      return other.caller === caller ? other.result : this.#readOnly(request);
    }
    const isCurrent = (): boolean => flights.get(key) === flight;
    const result = this.#fetch(request, isCurrent).finally(() => isCurrent() && flights.delete(key));
    const flight: Flight = { caller, result, began: performance.now() };
    flights.set(key, flight);
    return result;
  }

  async #readOnly({ cache, key, load }: Lookup): Promise<unknown> {
    const entry = await this.#lookUp(cache, key);
    return entry ? entry.value : load();
  }

  async #fetch({ cache, key, ttl, load }: Lookup, isCurrent: () => boolean): Promise<unknown> {
    const entry = await this.#lookUp(cache, key);
    if (entry) return entry.value;
    const store = this.#store;
    const fill = await this.#attempt(
      cache,
      () => store.reserve?.(cache, key) ?? ((value: unknown) => store.set(cache, key, value, ttl)),
    );
    const value = await load();
    if (fill && isCurrent()) await this.#attempt(cache, () => fill(value, ttl));
    return value;
  }

  #lookUp(cache: string, key: string): Promise<{ value: unknown } | undefined> {
    return this.#attempt(cache, () => this.#store.get(cache, key));
  }

  /** Undefined when the store fails. */
  async #attempt<T>(cache: string, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      this.#report(cache, error);
      return undefined;
    }
  }

  #report(cache: string, error: unknown): void {
    const now = performance.now();
    if (now - (this.#lastReports.get(cache) ?? -Infinity) < QUIET_TIME) return;
    this.#lastReports.set(cache, now);
    // Only the message: a client's error may carry the command, with the key and the value.
    const reason = error instanceof Error ? error.message : String(error);
    this.#warn(`The cache ${cache} failed, so the call went on without it: ${reason}`);
  }

  #warn(message: string): void {
    if (this.#logger) this.#logger.warn(message);
    else console.error(message);
  }
}
