import { annotation, type Decorator } from 'prewire';

const onMethod = {
  targets: ['method'],
  inherited: true,
  autoConfiguration: 'prewire#CachedMethodsAutoConfiguration',
} as const;

export interface CacheOptions {
  /** The cache: letters, digits, `.`, `_` and `-`. */
  name: string;
  /** A template of parameters, such as `#{id}` or `#{order.shop}:#{order.id}`. Default: all the arguments. */
  key?: string;
  /** How long an entry lives: milliseconds, or text such as `10m`. `cache.caches.<name>.ttl` outranks it. */
  ttl?: number | string;
}

export interface CacheEvictOptions extends Omit<CacheOptions, 'ttl'> {
  /** Empties the whole cache. */
  allEntries?: boolean;
  /** Evicts before the method runs too, and after it even if it throws. */
  beforeInvocation?: boolean;
}

/** On the application class: turns on the other annotations, and makes `Caches` injectable. */
export const EnableCaching: () => Decorator = annotation(() => [], {
  targets: ['class'],
  inherited: true,
  autoConfiguration: 'prewire#CacheAutoConfiguration',
});

/**
 * Answers from the cache, and calls the method only for a key that the cache lacks.
 *
 * @example
 * \@Cacheable({ name: 'products', ttl: '10m' }) async find(id: number): Promise<Product> {}
 */
export const Cacheable: (cache: string | CacheOptions) => Decorator = annotation(
  (_cache: string | CacheOptions) => [],
  onMethod,
);

/** Always calls the method, and stores its result. The key may name that as `#{result}`. */
export const CachePut: (cache: string | CacheOptions) => Decorator = annotation(
  (_cache: string | CacheOptions) => [],
  { ...onMethod, repeatable: true },
);

/** Removes an entry, or all, once the method has succeeded. The key may name its result as `#{result}`. */
export const CacheEvict: (cache: string | CacheEvictOptions) => Decorator = annotation(
  (_cache: string | CacheEvictOptions) => [],
  { ...onMethod, repeatable: true },
);
