/**
 * Starter hooks that run at start, before any bean exists. A hook is a class with no constructor
 * parameters that is marked `@StarterHook()` and implements one or more of these interfaces.
 */
import { primitive, type Decorator } from './annotation.js';
import type { Environment } from './properties.js';
import type { ApplicationContext } from './start.js';

/** Applies a class to every application that has the starter installed, or whose scan finds it. */
export const StarterHook = primitive<() => Decorator>({ targets: ['class'] });

/** Hears every event, those before the beans exist too. */
export interface ApplicationListener {
  onEvent(event: object): unknown;
}

export interface ConfigurableEnvironment extends Environment {
  /** Adds properties that outrank every other source. `name` is the source that errors name. */
  addFirst(name: string, properties: Readonly<Record<string, string | number | boolean>>): void;
  /** Adds properties that every other source outranks. */
  addLast(name: string, properties: Readonly<Record<string, string | number | boolean>>): void;
}

/** Adds properties before any is checked or bound, for example from a secret store. */
export interface EnvironmentPostProcessor {
  postProcessEnvironment(environment: ConfigurableEnvironment, bootstrap: BootstrapContext): unknown;
}

/** Sees the context before its first bean is built. */
export interface ApplicationContextInitializer {
  initialize(context: ApplicationContext): unknown;
}

/** Makes an object before anything else. Other hooks can use it, and then it becomes a bean of type `T`. */
export interface Bootstrapper<T> {
  create(): T | Promise<T>;
}

export interface BootstrapContext {
  /** The object that this `Bootstrapper` made. */
  get<T>(bootstrapper: abstract new () => Bootstrapper<T>): T;
}

export interface FailureAnalysis {
  readonly description: string;
  readonly action: string;
}

/** Explains a failed start. It is asked about the error and each of its causes, innermost first. */
export interface FailureAnalyzer {
  analyze(error: unknown): FailureAnalysis | undefined;
}
