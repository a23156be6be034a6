/** Keeps the results of methods, in memory or in Redis. */
export {
  Cacheable,
  CacheEvict,
  CachePut,
  EnableCaching,
  type CacheEvictOptions,
  type CacheOptions,
} from './annotations.js';
export type { Caches, CacheStore } from './store.js';
