import type { Interceptor, Invocation } from '../api/lifecycle.js';

type Method = (...args: readonly unknown[]) => unknown;

/**
 * Shadows a method on this one instance. The class is untouched, so `instanceof`, `#private` members
 * and calls on `this` keep working, and instances made by hand are not intercepted.
 */
export function intercept(
  target: object,
  bean: string,
  method: string,
  interceptor: Interceptor<unknown>,
  options?: unknown,
): void {
  const next = (target as Record<string, Method>)[method]!;
  const value: Method = (...args) => {
    const proceed: Invocation['proceed'] = (changed = args) => next.apply(target, changed as unknown[]);
    return interceptor.intercept({ target, bean, method, args, options, proceed });
  };
  // Some libraries tell callbacks apart by how many parameters they take.
  Object.defineProperties(value, { name: { value: method }, length: { value: next.length } });
  Object.defineProperty(target, method, { value, writable: true, configurable: true });
}
