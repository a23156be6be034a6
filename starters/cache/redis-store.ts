import { Redis } from 'ioredis';
import type { Logger } from '../logging/logger.js';
import { invalidConfig } from '../shared/properties.js';
import type { RedisSettings } from './properties.js';
import { fromBytes, toBytes } from './serialization.js';
import type { CacheStore } from './store.js';

/**
 * While a method runs after a miss, its key holds a lease in place of a value. Any change to the key ends the lease,
 * and the result is stored only if it has not, so one process cannot undo the eviction of another.
 */
const LEASE = 'lease:';
const LEASE_TIME = 300_000;
const RESERVE = `
  local held = redis.call('GET', KEYS[1])
  if not held or string.sub(held, 1, ${LEASE.length}) ~= '${LEASE}' then held = ARGV[1] end
  redis.call('SET', KEYS[1], held, 'PX', ${LEASE_TIME})
  return held`;
const FILL = `
  if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('SET', KEYS[1], ARGV[2], unpack(ARGV, 3)) end`;

const CONNECT_TIME = 2000;

/** Never fails the start for a server that is down: the client goes on trying. */
export async function connectRedis(settings: RedisSettings, logger: Logger | undefined): Promise<CacheStore> {
  const url = settings.url!.trim();
  if (!isRedisUrl(url)) {
    throw invalidConfig(
      'cache.redis.url: is not a URL such as redis://user:password@host:6379/0, with the password percent-encoded',
    );
  }
  const store = new RedisStore(url, settings, logger);
  await store.connect();
  return store;
}

/** A password with a bare `/`, `?` or `#` would pass for the host, which messages show. */
function isRedisUrl(text: string): boolean {
  if (!/^rediss?:\/\/./.test(text) || !URL.canParse(text) || /%(?![\da-f]{2})/i.test(text)) return false;
  const { pathname, search, hash } = new URL(text);
  return /^\/?\d*$/.test(pathname) && !search.includes('@') && hash === '';
}

class RedisStore implements CacheStore {
  readonly #redis: Redis;
  readonly #prefix: string;
  /** Without the credentials. */
  readonly #address: string;
  readonly #logger: Logger | undefined;
  /** The caches that missed a change, each with a mark of its latest. They are not read until they are emptied. */
  readonly #stale = new Map<string, symbol>();
  #isRepairing = false;
  #isDown = false;
  #isClosed = false;

  constructor(url: string, { keyPrefix, timeout }: RedisSettings, logger: Logger | undefined) {
    this.#prefix = keyPrefix;
    this.#address = new URL(url).host;
    this.#logger = logger;
    this.#redis = new Redis(url, {
      lazyConnect: true,
      // A command fails at once while there is no connection, and is never sent late.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      commandTimeout: timeout,
      // A server that is silent loses its connection, so only the first calls wait for it.
      socketTimeout: timeout,
      connectTimeout: Math.max(timeout, CONNECT_TIME),
      disconnectTimeout: 0,
      retryStrategy: (attempt) => Math.min(attempt * 100, 2000),
    });
    this.#redis.on('error', (error: NodeJS.ErrnoException) => this.#wentDown(error.message || error.code));
    this.#redis.on('ready', () => this.#cameUp());
  }

  /** Waits only so long, since a server that is loading its data keeps a client waiting without failing it. */
  async connect(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([
      this.#redis.connect().catch((error: Error) => this.#wentDown(error.message)),
      new Promise((resolve) => (timer = setTimeout(resolve, this.#redis.options.connectTimeout))),
    ]);
    clearTimeout(timer);
  }

  close(): void {
    this.#isClosed = true;
    this.#redis.disconnect();
  }

  async get(cache: string, key: string): Promise<{ value: unknown } | undefined> {
    if (!this.#isUsable(cache)) return undefined;
    const bytes = await this.#redis.getBuffer(this.#keyOf(cache, key));
    return !bytes || bytes.toString('latin1', 0, LEASE.length) === LEASE ? undefined : fromBytes(bytes);
  }

  async reserve(cache: string, key: string): Promise<(value: unknown, ttl: number | undefined) => unknown> {
    if (!this.#isUsable(cache)) return () => {};
    const name = this.#keyOf(cache, key);
    const lease = (await this.#redis.eval(RESERVE, 1, name, LEASE + crypto.randomUUID())) as string;
    return (value, ttl) => this.#redis.eval(FILL, 1, name, lease, toBytes(value), ...expiry(ttl));
  }

  set(cache: string, key: string, value: unknown, ttl: number | undefined): Promise<void> {
    const bytes = toBytes(value);
    return this.#change(cache, () => this.#redis.call('SET', this.#keyOf(cache, key), bytes, ...expiry(ttl)));
  }

  delete(cache: string, key: string): Promise<void> {
    return this.#change(cache, () => this.#redis.unlink(this.#keyOf(cache, key)));
  }

  clear(cache: string): Promise<void> {
    return this.#change(cache, () => this.#empty(cache));
  }

  #keyOf(cache: string, key: string): string {
    return `${this.#prefix}${encodeURIComponent(cache)}:${key}`;
  }

  async #empty(cache: string): Promise<void> {
    const pattern = `${this.#keyOf(cache, '').replace(/[\\*?[\]]/g, '\\$&')}*`;
    let cursor = '0';
    do {
      const [next, keys] = await this.#redis.scan(cursor, 'MATCH', pattern, 'COUNT', 1000);
      if (keys.length > 0) await this.#redis.unlink(keys);
      cursor = next;
    } while (cursor !== '0');
  }

  async #change(cache: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.#stale.set(cache, Symbol());
      // An outage is reported once, not by every cache.
      if (this.#redis.status === 'ready') throw error;
    }
  }

  #isUsable(cache: string): boolean {
    if (this.#redis.status !== 'ready') return false;
    if (this.#stale.has(cache)) void this.#repair();
    return !this.#stale.has(cache);
  }

  /** The server may have kept its entries through the outage, those that should have been evicted too. */
  async #repair(): Promise<void> {
    if (this.#isRepairing) return;
    this.#isRepairing = true;
    try {
      for (const [cache, mark] of this.#stale) {
        await this.#empty(cache);
        if (this.#stale.get(cache) === mark) this.#stale.delete(cache);
      }
    } catch {
      // The caches stay marked, and the next read tries again.
    }
    this.#isRepairing = false;
  }

  #wentDown(reason: string | undefined): void {
    if (this.#isDown || this.#isClosed) return;
    this.#isDown = true;
    const message = `Redis at ${this.#address} cannot be used, so calls go to their methods: ${reason}`;
    if (this.#logger) this.#logger.warn(message);
    else console.error(message);
  }

  #cameUp(): void {
    if (this.#isDown) this.#logger?.info(`Redis at ${this.#address} is back`);
    this.#isDown = false;
    void this.#repair();
  }
}

function expiry(ttl: number | undefined): (string | number)[] {
  return ttl === undefined ? [] : ['PX', Math.ceil(ttl)];
}
