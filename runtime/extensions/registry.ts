/** How an extension changes an application's beans, and adds code to its wiring. */
import type { Class, Decorator } from '../api/annotation.js';
import type { Interceptor } from '../api/lifecycle.js';
import type { Annotated, BeanInfo, TypeInfo } from './reflection.js';

declare const code: unique symbol;

/** JavaScript for the wiring. An extension can only pass it on. */
export interface Code {
  readonly [code]: true;
}

/**
 * Wherever these methods take a value for the wiring, it may be plain data, which is written as a literal;
 * a top-level class or function, or a named run-time value, which is imported; `Code`; or arrays and
 * objects of those.
 */
export interface BeanRegistry {
  names(): readonly string[];
  /** In registration order. */
  beans(query?: BeanQuery): readonly BeanInfo[];
  register(type: Class, options?: RegisterOptions): void;
  remove(name: string): void;
  addDependsOn(name: string, dependency: string): void;
  /** As `@Around` does. The interceptor goes inside those that the method has, or with `outer` around them. */
  intercept(
    bean: string,
    method: string,
    interceptor: Class<Interceptor<any>>,
    options?: unknown,
    position?: 'inner' | 'outer',
  ): void;
  /** The parameters and `@Autowired` fields, of all beans, that ask for one bean of this type by type alone. */
  injectionPoints(type: Class | string): readonly InjectionPoint[];

  /**
   * A template of JavaScript. A string in a hole becomes a string literal, so users' text stays text.
   * Its own variables should start with `$`, as no name of the wiring does.
   *
   * @example
   * registry.code`($id) => ${registry.reference('orders')}[${method.name}](${toNumber}($id))`
   */
  code(template: TemplateStringsArray, ...values: unknown[]): Code;
  /** The values with JavaScript between them, by default a comma. */
  join(values: readonly unknown[], separator?: string): Code;
  /** A bean, or a `Provider` or `Lazy` of it. Whichever bean gets this code depends on that one. */
  reference(name: string, access?: 'direct' | 'provider' | 'lazy'): Code;
  /** An array with a `BeanDescription` for each bean of the finished wiring. */
  describeBeans(): Code;
}

/** A bean must fit every part that is given. */
export interface BeanQuery {
  /** A class, a global or `'package#Name'`. */
  readonly type?: Class | string;
  /** On its class or its `@Bean` method. */
  readonly annotation?: (...args: never) => Decorator;
  /** On the class of its instance, also where a `@Bean` method makes that. */
  readonly classAnnotation?: (...args: never) => Decorator;
  /** Any of these, on any of its methods. */
  readonly methodAnnotations?: readonly ((...args: never) => Decorator)[];
  /** The name of an instance method that it has. */
  readonly method?: string;
}

export interface RegisterOptions {
  readonly name?: string;
  readonly primary?: boolean;
  readonly lazy?: boolean;
  /** The first arguments of the constructor. The others are injected. */
  readonly args?: readonly unknown[];
}

export interface InjectionPoint extends Annotated {
  readonly bean: BeanInfo;
  readonly type: TypeInfo;
  /** Gives it this value in place of a bean. */
  inject(value: unknown): void;
}

export interface BeanDescription {
  readonly name: string;
  readonly type: string;
  readonly scope: 'singleton' | 'prototype' | 'request';
  /** Relative to the project's root, or the name of its package. */
  readonly source: string;
  readonly dependencies: readonly string[];
}
