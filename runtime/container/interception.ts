/**
 * Written so that V8 can inline a call whole and allocate nothing, and allocates little where it does not.
 * Field initialisers, `#private` members, a closure for `proceed` and spread arguments all measure dearer.
 */
import type { Interceptor, Invocation } from '../api/lifecycle.js';
import { callWith } from './calling.js';

type Method = (...args: readonly unknown[]) => unknown;

class Call implements Invocation<unknown> {
  declare readonly target: object;
  declare readonly bean: string;
  declare readonly method: string;
  declare readonly args: readonly unknown[];
  declare readonly options: unknown;
  declare private readonly next: Method;

  constructor(
    target: object,
    bean: string,
    method: string,
    args: readonly unknown[],
    options: unknown,
    next: Method,
  ) {
    this.target = target;
    this.bean = bean;
    this.method = method;
    this.args = args;
    this.options = options;
    this.next = next;
  }

  /** A getter, so that an interceptor can take it out of the call. */
  get proceed(): Invocation['proceed'] {
    return this.callNext.bind(this);
  }

  private callNext(args = this.args): unknown {
    return callWith(this.next, args);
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
  const next = original.bind(target);
  const value: Method = (...args) =>
    interceptor.intercept(new Call(target, bean, method, args, options, next));
  // Some libraries tell callbacks apart by how many parameters they take.
  Object.defineProperties(value, { name: { value: method }, length: { value: original.length } });
  Object.defineProperty(target, method, { value, writable: true, configurable: true });
}
