/** Extensions: classes that run inside the compiler and never reach the bundle. */
import type { Class } from './api/annotation.js';
import type { Environment } from './api/properties.js';
import type { Annotated } from './extensions/reflection.js';
import type { BeanRegistry } from './extensions/registry.js';

export type {
  Annotated,
  BeanInfo,
  ClassInfo,
  MethodInfo,
  ParameterInfo,
  PropertyInfo,
  TypeInfo,
} from './extensions/reflection.js';
export type {
  BeanDescription,
  BeanQuery,
  BeanRegistry,
  Code,
  InjectionPoint,
  RegisterOptions,
} from './extensions/registry.js';

export interface BuildContext {
  /** Every key read here is frozen, and guarded at start. */
  readonly environment: Environment;
  /** Sees only what is registered so far. */
  hasBean(typeOrName: Class | string): boolean;
  hasModule(specifier: string): boolean;
  /** The folders that hold the application's own classes, relative to the project's root. */
  autoConfigurationPackages(): readonly string[];
  /** Every condition that has been decided so far, with secrets masked. */
  conditionOutcomes(): readonly ConditionOutcome[];
  /** Fails the build with a diagnostic at this place. The extension goes on, so it can report more. */
  error(at: Place, problem: Problem): void;
  warn(at: Place, problem: Problem): void;
  /** The text of a file, by its path from the project's root, or undefined. Watchers see it change or appear. */
  readFile(path: string): string | undefined;
  /** Writes a file beside the bundle. The path is relative to the output folder and stays inside it. */
  emitFile(path: string, text: string): void;
  /** Runs the declaration of a named run-time value, such as a schema, and gives the real thing. */
  load<T>(value: T): T;
}

/** Something that the compiler gave, or a line, counted from 1, of a file that was read. */
export type Place = Annotated | { readonly file: string; readonly line: number };

export interface Problem {
  /** In lower case with hyphens, such as `duplicate-route`. */
  readonly code: string;
  readonly message: string;
  readonly help?: string;
  /** Other places that take part. */
  readonly related?: readonly { readonly at: Place; readonly message: string }[];
}

export interface ConditionOutcome {
  /** `Class` or `Class#method`. */
  readonly target: string;
  readonly match: boolean;
  readonly message: string;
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
