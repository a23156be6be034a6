/**
 * Written so that V8 can inline a call whole and allocate nothing. It cannot if `proceed` is a closure
 * kept in a property, or if the arguments are spread; either makes a call ten times dearer.
 */
import type { Interceptor, Invocation } from '../api/lifecycle.js';
import { callWith } from './calling.js';

type Method = (...args: readonly unknown[]) => unknown;

class Call implements Invocation<unknown> {
  readonly #next: Method;

  constructor(
    readonly target: object,
    readonly bean: string,
    readonly method: string,
    readonly args: readonly unknown[],
    readonly options: unknown,
    next: Method,
  ) {
    this.#next = next;
  }

  /** A getter, so that an interceptor can take it out of the call. */
  get proceed(): Invocation['proceed'] {
    return (args = this.args) => callWith(this.#next, args);
  }
}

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
  const original = (target as Record<string, Method>)[method]!;
  const next: Method = (...args) => original.apply(target, args as unknown[]);
  const value: Method = (...args) =>
    interceptor.intercept(new Call(target, bean, method, args, options, next));
  // Some libraries tell callbacks apart by how many parameters they take.
  Object.defineProperties(value, { name: { value: method }, length: { value: original.length } });
  Object.defineProperty(target, method, { value, writable: true, configurable: true });
}
