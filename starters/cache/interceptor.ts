import type { Interceptor, Invocation } from 'prewire';
import { keyOfArguments, keyOfTemplate, type KeyPart } from './keys.js';
import type { CacheManager } from './manager.js';

/** One annotation, as the build read it. */
export interface Operation {
  readonly kind: 'get' | 'put' | 'evict';
  readonly cache: string;
  /** Default: all the arguments. */
  readonly key?: readonly KeyPart[] | undefined;
  readonly ttl?: number | undefined;
  readonly all?: boolean | undefined;
  readonly before?: boolean | undefined;
}

export class CacheInterceptor implements Interceptor<Operation> {
  readonly #manager: CacheManager;

  /** `names` are the caches of all annotations. */
  constructor(names: readonly string[], manager: CacheManager) {
    manager.reportIdleSettings(names);
    this.#manager = manager;
  }

  async intercept(call: Invocation<Operation>): Promise<unknown> {
    const { kind, cache, key: parts, all, before } = call.options;
    const manager = this.#manager;
    const ttl = kind === 'evict' ? undefined : manager.ttlOf(cache, call.options.ttl);
    // Before the method, which may change its arguments, and which must not run if they give no key.
    const early = all || parts?.some((part) => part[0] === -1) ? undefined : keyOf(call, undefined);
    if (kind === 'get') {
      const caller = `${call.bean}.${call.method}`;
      return manager.get({ cache, key: early!, ttl, caller, load: () => call.proceed() });
    }
    if (before) return this.#evictAround(call, early);

    const result = await call.proceed();
    const key = all ? undefined : (early ?? keyOf(call, result));
    await (kind === 'put' ? manager.put(cache, key!, ttl, result) : manager.remove(cache, key));
    return result;
  }

  async #evictAround(call: Invocation<Operation>, key: string | undefined): Promise<unknown> {
    await this.#manager.remove(call.options.cache, key);
    try {
      return await call.proceed();
    } finally {
      // A reader may have stored the old data again while the method ran.
      await this.#manager.remove(call.options.cache, key);
    }
  }
}

function keyOf({ bean, method, args, options }: Invocation<Operation>, result: unknown): string {
  try {
    return options.key ? keyOfTemplate(options.key, args, result) : keyOfArguments(args);
  } catch (error) {
    const message =
      `invalid-cache-key: ${bean}.${method}: ${(error as Error).message}. ` +
      "Name plain values in the annotation's key, as in '#{order.id}'.";
    throw Object.assign(new Error(message), { code: 'invalid-cache-key' });
  }
}
