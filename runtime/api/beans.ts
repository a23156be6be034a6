/** Declaring beans, and asking for them. */
import { annotation, primitive, type Class, type Decorator, type OneOrMany } from './annotation.js';

/** Makes a class a bean when a scan finds it. The default name is the class's, with a small initial. */
export const Component = primitive<(name?: string) => Decorator>({ targets: ['class'] });

/** A `Component` that holds business logic. */
export const Service = annotation((name?: string) => [Component(name)], { targets: ['class'] });

/** A `Component` that reads and writes stored data. */
export const Repository = annotation((name?: string) => [Component(name)], { targets: ['class'] });

/** A `Component` that takes requests. One of them makes the application a web application. */
export const Controller = annotation((name?: string) => [Component(name)], { targets: ['class'] });

export interface ConfigurationOptions {
  name?: string;
  /** Default true: calling one of the class's `@Bean` methods gives the bean, not a new object. */
  proxyBeanMethods?: boolean;
}

/** A `Component` that declares other beans with `@Bean` methods. */
export const Configuration = primitive<(options?: string | ConfigurationOptions) => Decorator>({
  targets: ['class'],
});

export interface BeanOptions {
  /** Default: the method's name. Names after the first are aliases. */
  name?: OneOrMany<string>;
  initMethod?: string;
  /** Default: the first of the dispose symbols, `close`, `shutdown` and `end`. `''` means none. */
  destroyMethod?: string;
  /** Leaves the bean out of the bundle unless an injection point, a `lookup` or `toHandler` asks for it. */
  onDemand?: boolean;
}

/**
 * Makes a method's result a bean of its return type, less `Promise`. Its parameters are injected.
 *
 * @example
 * \@Bean() pool(url: Value<'${db.url}'>): Pool { return new Pool({ connectionString: url }); }
 */
export const Bean = primitive<(options?: string | BeanOptions) => Decorator>({ targets: ['method'] });

/** Wins when several beans fit one injection point. */
export const Primary = primitive<() => Decorator>({ targets: ['class', 'method'] });

/** Is chosen only when no other bean fits. */
export const Fallback = primitive<() => Decorator>({ targets: ['class', 'method'] });

/** The place among the members of an injected array, among listeners, or among runners. Lowest first. */
export const Order = primitive<(order: number) => Decorator>({
  targets: ['class', 'method'],
  inherited: true,
});

export const HIGHEST_PRECEDENCE: number = -2147483648;
export const LOWEST_PRECEDENCE: number = 2147483647;

/** Builds these beans first, and destroys them later, without injecting them. */
export const DependsOn = primitive<(...beans: (Class | string)[]) => Decorator>({
  targets: ['class', 'method'],
});

/** One instance in all (the default), one for each use, or one for each request. */
export const Scope = primitive<(scope: 'singleton' | 'prototype' | 'request') => Decorator>({
  targets: ['class', 'method'],
});

/** Built even in a handler's slice, and under `lazyInit`. */
export const Eager = primitive<() => Decorator>({ targets: ['class', 'method'] });

/** On a bean: built on first use. */
export const Lazy = primitive<() => Decorator>({ targets: ['class', 'method'] });

/** At an injection point: the bean's code is in a chunk of its own, loaded by the first call. */
export type Lazy<T> = () => Promise<T>;

/** Asks on every call: for a fresh prototype, this request's bean, or one side of a cycle. */
export type Provider<T> = () => T;

/** A bean that stands for its product. `get('&name')` gives the factory itself. */
export interface FactoryBean<T> {
  getObject(): T | Promise<T>;
}

/** Injects a field, after the constructor and before `@PostConstruct`. */
export const Autowired = primitive<() => Decorator>({ targets: ['field', 'parameter'] });

/** On a bean: a label. At an injection point: takes only beans with this label, name or alias. */
export const Qualifier = primitive<(name: string) => Decorator>({ inherited: true });

/** `@Qualifier` as a type, since standard decorators cannot sit on parameters. */
export type Qualifier<_Name extends string, T> = T;

/**
 * `T`, with a marker that extensions can read. It lets a starter annotate parameters, which standard
 * decorators cannot.
 *
 * @example
 * type Header<Name extends string> = Marked<string, HeaderMarker<Name>>;
 */
export type Marked<T, _Marker> = T;
