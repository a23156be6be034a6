import {
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnMissingModule,
  ConditionalOnModule,
  ConditionalOnProperty,
  RequiresModule,
} from 'prewire';
import type { Logger } from '../logging/logger.js';
import { EnableCaching } from './annotations.js';
import { createMemoryStore } from './memory-store.js';
import type { CacheProperties } from './properties.js';
import type { CacheStore } from './store.js';

@AutoConfiguration({ before: ['prewire#CacheAutoConfiguration'] })
@ConditionalOnBean({ annotation: EnableCaching })
@ConditionalOnMissingBean<CacheStore>()
export class RedisCacheAutoConfiguration {
  /** The URL is no condition, so one bundle runs with and without Redis. The client is in a chunk of its own. */
  @Bean()
  @ConditionalOnModule('ioredis')
  static async cacheBackend(properties: CacheProperties, logger?: Logger): Promise<CacheStore> {
    if (!properties.redis.url?.trim()) return createMemoryStore(properties);
    const { connectRedis } = await import('./redis-store.js');
    return connectRedis(properties.redis, logger);
  }

  /** Never built. It turns a URL that the bundle could not use into an error, at build time or else at start. */
  @Bean()
  @ConditionalOnMissingModule('ioredis')
  @ConditionalOnProperty('cache.redis.url')
  @RequiresModule('ioredis')
  static redisCacheStore(properties: CacheProperties): CacheStore {
    return createMemoryStore(properties);
  }
}
