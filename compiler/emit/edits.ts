/** What an application's wiring asks of the user's modules. */
import type { Location } from '../diagnostics/diagnostic.js';
import type { RuntimeValue } from '../source/constant.js';
import type { ClassDeclaration, Member } from '../source/model.js';
import type { LateEdit } from './modules/late-imports.js';

export interface Demands {
  /** By file, the top-level names that generated code uses. Those not exported get an `exposedName`. */
  readonly used: ReadonlyMap<string, ReadonlySet<string>>;
  /** Those of `used` that another module imports although their own does not export them. */
  readonly exposed: ReadonlyMap<string, ReadonlySet<string>>;
  /** Rejected beans, beans outside a slice, and extensions. Each goes unless live code refers to it. */
  readonly idleClasses: ReadonlySet<ClassDeclaration>;
  /** `@Bean` methods that nothing wires. Each goes unless a method that stays calls it. */
  readonly idleMethods: ReadonlyMap<ClassDeclaration, ReadonlySet<Member>>;
  readonly rewrites: readonly Rewrite[];
  /** By file, the imports that the wiring loads when a `@Bean` method turns out to be needed. */
  readonly lateImports?: ReadonlyMap<string, readonly LateEdit[]>;
}

/** Turns `run(App, options)` and its kin into a call of generated code. */
export interface Rewrite {
  /** Ranges of one file with their new text. What a range referred to no longer counts as used. */
  readonly replacements: readonly { readonly location: Location; readonly text: string }[];
  /** Statements to add at the end of that file: imports and function declarations, which are hoisted. */
  readonly statements: readonly string[];
}

/** The name under which a module exports a declaration that only the wiring needs. */
export function exposedName(name: string): string {
  return `__prewire_${name}`;
}

/** The top-level constant that a shipped decorator argument is moved to, when it is more than a name. */
export function shippedName(value: RuntimeValue): string {
  return `__prewire_value_${value.location.start}`;
}

/**
 * The method added to a class so that the wiring can reach a decorated `#private` member. For a field
 * it takes the value to assign; for a method it passes its arguments on and returns the result.
 */
export function bridgeName(owner: ClassDeclaration, member: Member): string {
  return `${owner.name}${member.name}`;
}

/**
 * Methods added to a class that has `@PostConstruct` or `@PreDestroy` methods of its own. Each returns
 * their names (or bridge names) in source order, for when the class is the result of a `@Bean` method.
 */
export const INIT_MARKER = 'prewire:init';
export const DESTROY_MARKER = 'prewire:destroy';
