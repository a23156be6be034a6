import {
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  Import,
} from 'prewire';
import type { Logger } from '../logging/logger.js';
import { EnableCaching } from './annotations.js';
import { FindCachedMethods } from './find-methods.js';
import { CacheManager } from './manager.js';
import { createMemoryStore } from './memory-store.js';
import { CacheProperties } from './properties.js';
import type { Caches, CacheStore } from './store.js';
import type { TransactionWatcher } from './transactions.js';

/** It applies without `@EnableCaching` too, to report the annotations that would do nothing. */
@AutoConfiguration()
@Import(FindCachedMethods)
export class CachedMethodsAutoConfiguration {}

@AutoConfiguration()
@ConditionalOnBean({ annotation: EnableCaching })
@EnableConfigurationProperties(CacheProperties)
export class CacheAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  static memoryCacheStore(properties: CacheProperties): CacheStore {
    return createMemoryStore(properties);
  }

  @Bean()
  static cacheCoordinator(
    store: CacheStore,
    properties: CacheProperties,
    transactions?: TransactionWatcher,
    logger?: Logger,
  ): CacheManager {
    return new CacheManager(store, properties, transactions, logger);
  }

  /** Not the manager itself, so that replacing this leaves the annotations working. */
  @Bean()
  @ConditionalOnMissingBean()
  static cacheEvictions(manager: CacheManager): Caches {
    return {
      evict: (cache, ...args) => manager.evict(cache, ...args),
      clear: (cache) => manager.clear(cache),
    };
  }
}
