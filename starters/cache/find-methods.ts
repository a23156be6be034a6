/** Runs in the build: checks each annotated method, and has it intercepted. */
import { Order, parseDuration } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext, MethodInfo } from 'prewire/build';
import { Cacheable, CacheEvict, CachePut, EnableCaching } from './annotations.js';
import type { CacheEvictOptions, CacheOptions } from './annotations.js';
import { CacheInterceptor, type Operation } from './interceptor.js';
import { Mistake, readTemplate } from './template.js';

// Early, so that a hit skips what later post-processors put inside it, such as a transaction.
@Order(100)
export class FindCachedMethods implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    const enabled = registry.beans({ annotation: EnableCaching }).length > 0;
    const beans = registry.beans({ methodAnnotations: [Cacheable, CachePut, CacheEvict] });
    const names = new Set<string>();
    for (const bean of beans) {
      for (const method of bean.class?.methods(Cacheable, CachePut, CacheEvict) ?? []) {
        try {
          checkMethod(method, enabled);
          for (const operation of operationsOf(method)) {
            names.add(operation.cache);
            registry.intercept(bean.name, method.name, CacheInterceptor, operation);
          }
        } catch (error) {
          if (!(error instanceof Mistake)) throw error;
          context.error(method, error.problem);
        }
      }
    }
    if (enabled && beans.length > 0) registry.register(CacheInterceptor, { args: [[...names]] });
  }
}

function checkMethod(method: MethodInfo, enabled: boolean): void {
  const { name, returnType } = method;
  if (!enabled) {
    const help = "add @EnableCaching() from 'prewire/cache' to the application class";
    throw new Mistake('caching-not-enabled', `${name} has a cache annotation, but caching is off`, help);
  }
  if (name.startsWith('#')) {
    throw new Mistake(
      'invalid-cached-method',
      `${name} cannot be intercepted`,
      "write 'private' in place of '#'",
    );
  }
  if (returnType ? returnType.awaited === returnType : !method.async) {
    const message = `${name} has to return a promise, since a cache may be on another server`;
    throw new Mistake('invalid-cached-method', message, 'make it async');
  }
}

/** Outermost first: an entry is put after the evictions, so that one method can empty a cache and then fill it. */
function operationsOf(method: MethodInfo): Operation[] {
  const gets = method.allArgumentsOf(Cacheable).map(([given]) => read('get', given, method));
  const puts = method.allArgumentsOf(CachePut).map(([given]) => read('put', given, method));
  const evictions = method.allArgumentsOf(CacheEvict).map(([given]) => read('evict', given, method));
  return [...puts, ...evictions, ...gets];
}

function read(
  kind: Operation['kind'],
  given: string | CacheOptions | CacheEvictOptions,
  method: MethodInfo,
): Operation {
  const options: Partial<CacheOptions & CacheEvictOptions> =
    typeof given === 'string' ? { name: given } : { ...given };
  const { name = '', key, ttl, allEntries: all, beforeInvocation: before } = options;
  const refuse = (reason: string, help: string): Mistake =>
    new Mistake('invalid-cache-options', `the cache annotation of ${method.name} ${reason}`, help);

  if (!/^[\w.-]+$/.test(name))
    throw refuse(`has the name '${name}'`, "use letters, digits, '.', '_' and '-'");
  if (all && key !== undefined) throw refuse('has both a key and allEntries', 'remove one of them');
  const milliseconds = typeof ttl === 'string' ? parseDuration(ttl) : ttl;
  if (ttl !== undefined && !(milliseconds !== undefined && milliseconds >= 1 && milliseconds < Infinity)) {
    const help = `write one such as '30s' or '1h30m', or set cache.caches.${name}.ttl to choose it at start`;
    throw refuse(`has the ttl '${ttl}', which is no duration of 1 ms or more`, help);
  }
  const parts = key === undefined ? undefined : readTemplate(key, method, kind !== 'get' && !before);
  const operation = { kind, cache: name, key: parts, ttl: milliseconds, all, before };
  return Object.fromEntries(
    Object.entries(operation).filter(([, value]) => value !== undefined),
  ) as typeof operation;
}
