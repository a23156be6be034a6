/** Callbacks, listeners and interceptors. */
import { primitive, type Class, type Decorator } from './annotation.js';

/** Runs once the bean is injected. An async one holds up only the beans that need this one. */
export const PostConstruct = primitive<() => Decorator>({ targets: ['method'] });

/** Runs when the context closes, before the beans that this one needs are destroyed. */
export const PreDestroy = primitive<() => Decorator>({ targets: ['method'] });

/** Started once every singleton exists, by ascending phase, and stopped in reverse. */
export interface Lifecycle {
  /** Default 0. */
  readonly phase?: number;
  start(): unknown;
  stop(): unknown;
}

export interface ApplicationArguments {
  readonly source: readonly string[];
  readonly positional: readonly string[];
  /** The values of `--name=value`: empty for a bare `--name`, undefined when it is absent. */
  option(name: string): readonly string[] | undefined;
}

/** Runs once the application has started, with its parsed arguments. */
export interface ApplicationRunner {
  run(args: ApplicationArguments): unknown;
}

/** Runs once the application has started, with its raw arguments. */
export interface CommandLineRunner {
  run(...args: string[]): unknown;
}

/** Called only for beans of type `T`. A returned value replaces the bean, and an `async` method is awaited. */
export interface BeanPostProcessor<T = object> {
  beforeInit?(bean: T, name: string): T | void | Promise<T | void>;
  afterInit?(bean: T, name: string): T | void | Promise<T | void>;
}

/** The method's parameter type says which events it hears, subclasses included. */
export const EventListener = primitive<() => Decorator>({ targets: ['method'] });

export interface EventPublisher {
  /** Settles when every listener has. */
  publish(event: object): Promise<void>;
}

/** Intercepts a method, or every public method of a class. The first one listed is outermost. */
export const Around = primitive<<O>(interceptor: Class<Interceptor<O>>, options?: O) => Decorator>({
  targets: ['class', 'method'],
  repeatable: true,
  inherited: true,
});

export interface Interceptor<O = undefined> {
  intercept(call: Invocation<O>): unknown;
}

/** A class, since TypeScript then knows that a copy made with `...` has no `proceed`. */
declare abstract class Proceeding {
  /** Calls the next interceptor or the method itself. May be called any number of times. */
  proceed(args?: readonly unknown[]): unknown;
}

export interface Invocation<O = undefined> extends Proceeding {
  readonly target: object;
  /** The bean's name. */
  readonly bean: string;
  readonly method: string;
  readonly args: readonly unknown[];
  readonly options: O;
}
