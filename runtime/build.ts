/** Extensions: classes that run inside the compiler and never reach the bundle. */
import type { Class, Decorator } from './api/annotation.js';
import type { Environment } from './api/properties.js';

/** A class or a method, with its annotations. */
export interface Annotated {
  readonly name: string;
  /** Relative to the project's root. */
  readonly file: string;
  /** The arguments of the nearest use, direct or through a composed annotation. */
  argumentsOf<A extends unknown[]>(annotation: (...args: A) => Decorator): A | undefined;
}

export interface BuildContext {
  /** Every key read here is frozen, and guarded at start. */
  readonly environment: Environment;
  /** Sees only what is registered so far. */
  hasBean(typeOrName: Class | string): boolean;
  hasModule(specifier: string): boolean;
  /** The folders that hold the application's own classes, relative to the project's root. */
  autoConfigurationPackages(): readonly string[];
}

/** Decides for `@Conditional`. */
export interface Condition {
  /** Without it, the condition is asked in both phases. */
  readonly phase?: 'parse' | 'register';
  matches(context: BuildContext, target: Annotated): boolean | { match: boolean; message: string };
}

/** Named in `@Import`; its classes are imported in its place. */
export interface ImportSelector {
  selectImports(importer: Annotated, context: BuildContext): readonly Class[];
}

/** An `ImportSelector` that runs after every other configuration is read, so its beans can back off. */
export interface DeferredImportSelector extends ImportSelector {
  readonly order?: number;
}

/** Named in `@Import`; runs after its importer's `@Bean` methods are registered. */
export interface BeanRegistrar {
  registerBeans(registry: BeanRegistry, importer: Annotated, context: BuildContext): void;
}

/** Named in `@Import`; runs once everything is registered. */
export interface BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void;
}

/** A `custom` filter of a scan. */
export interface TypeFilter {
  match(candidate: Annotated): boolean;
}

/** Names the scanned classes that have no explicit name. */
export interface BeanNameGenerator {
  generateName(candidate: Annotated): string;
}

/** A starter hook: drops auto-configurations, given as `package#Class`, before their conditions are asked. */
export interface AutoConfigurationImportFilter {
  match(candidate: string, context: BuildContext): boolean;
}

/** A starter hook: hears which auto-configurations were selected and which excluded, as `package#Class`. */
export interface AutoConfigurationImportListener {
  onImport(candidates: readonly string[], exclusions: readonly string[], context: BuildContext): void;
}

export interface BeanRegistry {
  names(): readonly string[];
  register(type: Class, options?: { name?: string; primary?: boolean; lazy?: boolean }): void;
  remove(name: string): void;
  addDependsOn(name: string, dependency: string): void;
}
