import { ConfigurationProperties, type Duration } from 'prewire';
import { invalidConfig, loosen } from '../shared/properties.js';

export interface CacheSettings {
  /** How long an entry lives. 0 turns the cache off. */
  ttl?: Duration;
  /** How many entries the cache may have in memory. */
  maxEntries?: number;
}

export class RedisSettings {
  /** Such as `redis://user:password@host:6379/0`, or `rediss://` for TLS. Unset or empty means memory. */
  url?: string;
  /** Comes before every key. Give each application that shares a server its own. */
  keyPrefix: string = 'cache:';
  /** How long a call waits for Redis before it goes to the method. */
  timeout: Duration = 500;
}

@ConfigurationProperties('cache')
export class CacheProperties {
  /** How long an entry lives where neither its cache nor its annotation says. Default: until it is evicted. */
  ttl?: Duration;
  /** How many entries each cache may have in memory. */
  maxEntries: number = 10_000;
  /** Settings of single caches, by name. They outrank the annotations. */
  caches: Record<string, CacheSettings> = {};
  redis: RedisSettings = new RedisSettings();
}

/** Finds a cache's own settings, whatever case and punctuation a variable's name gave it. */
export function settingsFinder({ caches }: CacheProperties): (cache: string) => CacheSettings {
  const byName = new Map<string, CacheSettings>();
  for (const [name, own] of Object.entries(caches))
    byName.set(loosen(name), { ...byName.get(loosen(name)), ...own });
  return (cache) => byName.get(loosen(cache)) ?? {};
}

/** Throws for the numbers that convert but make no sense. */
export function checkProperties(properties: CacheProperties): void {
  const sections: [string, CacheSettings][] = Object.entries(properties.caches).map(([name, own]) => [
    `cache.caches.${name}`,
    own,
  ]);
  for (const [prefix, { ttl = 0, maxEntries = 0 }] of [['cache', properties] as const, ...sections]) {
    if (ttl < 0) throw invalidConfig(`${prefix}.ttl: is negative`);
    if (!Number.isInteger(maxEntries) || maxEntries < 0) {
      throw invalidConfig(`${prefix}.max-entries: is not a whole number from 0 up`);
    }
  }
  if (properties.redis.timeout < 1) throw invalidConfig('cache.redis.timeout: is less than 1 ms');
}
