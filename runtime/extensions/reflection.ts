/** What an extension can read of the user's code. The compiler answers each question when it is asked. */
import type { Class, Decorator } from '../api/annotation.js';

/** A class, a member or a parameter, with its annotations. */
export interface Annotated {
  readonly name: string;
  /** Relative to the project's root. */
  readonly file: string;
  /** The arguments of the nearest use, direct or through a composed annotation. */
  argumentsOf<A extends unknown[]>(annotation: (...args: A) => Decorator): A | undefined;
  /** The arguments of every use, nearest first. */
  allArgumentsOf<A extends unknown[]>(annotation: (...args: A) => Decorator): A[];
}

export interface BeanInfo {
  readonly name: string;
  readonly scope: 'singleton' | 'prototype' | 'request';
  readonly lazy: boolean;
  readonly type: TypeInfo;
  /** The class or the `@Bean` method that declares it. */
  readonly declaration: Annotated;
  /** The class of the instance, where the build knows it. */
  readonly class: ClassInfo | undefined;
}

export interface ClassInfo extends Annotated {
  readonly type: TypeInfo;
  readonly doc: string | undefined;
  /** Instance methods, inherited ones too. With annotations, only those that carry one of them. */
  methods(...annotations: ((...args: never) => Decorator)[]): readonly MethodInfo[];
}

export interface MethodInfo extends Annotated {
  /** A `#private` method is `private`, and its name starts with `#`. */
  readonly visibility: 'public' | 'protected' | 'private';
  readonly async: boolean;
  readonly parameters: readonly ParameterInfo[];
  /** Undefined when none is written. */
  readonly returnType: TypeInfo | undefined;
  readonly doc: string | undefined;
}

/** `name` is empty for a destructuring pattern. */
export interface ParameterInfo extends Annotated {
  /** From the annotation, or else the default value. */
  readonly type: TypeInfo | undefined;
  /** Written with `?`, or with a default value. */
  readonly optional: boolean;
  readonly rest: boolean;
  readonly hasDefault: boolean;
  /** The default value, where it is plain constant data. */
  readonly defaultValue: unknown;
  /**
   * What the method does with the argument, as chains of members: `['user', 'id']` for `argument.user.id`.
   * Anything may happen to what a chain ends at, so an empty one says that the build cannot tell.
   */
  uses(): string[][];
}

export interface PropertyInfo {
  readonly name: string;
  /** From the annotation, or else the initialiser. */
  readonly type: TypeInfo | undefined;
  /** Written with `?`, or with an initialiser. */
  readonly optional: boolean;
  readonly doc: string | undefined;
}

/** One object for each type, so it can be compared and be a map's key. Aliases are looked through. */
export interface TypeInfo {
  /** `object` is a class, an interface or an object type. `other` is what only a type checker could read. */
  readonly kind: 'primitive' | 'literal' | 'enum' | 'array' | 'record' | 'union' | 'object' | 'other';
  /** For messages: `Page<Order>`. */
  readonly text: string;
  /** A primitive's keyword, under any alias; or else the name of the class, interface, enum or alias. */
  readonly name: string | undefined;
  readonly typeArguments: readonly TypeInfo[];
  /** The second argument of each `Marked` around the type, outermost first. All else describes what is inside. */
  readonly markers: readonly TypeInfo[];
  /** The type without `Promise`. */
  readonly awaited: TypeInfo;
  /** Of an array or a record. */
  readonly element: TypeInfo | undefined;
  /** Of a union. */
  readonly members: readonly TypeInfo[];
  /** Of a literal or an enum. */
  readonly values: readonly (string | number | boolean | bigint)[];
  /** The class that the type names, or the top-level value in `typeof value`. It can go in generated code. */
  readonly value: unknown;
  /** False for an object with more fields than `properties` can tell, as when it extends a `z.infer<...>`. */
  readonly complete: boolean;
  /** The public data fields of an object. With `parameters`, also all that a class's constructors declare. */
  properties(options?: { parameters?: boolean }): readonly PropertyInfo[];
  /** Whether it is, extends or implements this class, global (`'Date'`) or export (`'package#Name'`). */
  is(type: Class | string): boolean;
}
