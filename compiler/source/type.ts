import type { Location } from '../diagnostics/diagnostic.js';
import type { ValueReference } from './constant.js';
import type { ClassDeclaration, TypeDeclaration } from './model.js';

/** A resolved type. Two are the same type exactly when their keys are equal. */
export type Type = NamedType | PrimitiveType | LiteralType | ArrayType | UnionType | ObjectType | OtherType;

interface Keyed {
  readonly key: string;
  /** For messages: `Repo<User>`. */
  readonly text: string;
}

/**
 * A class, interface, enum, global, or alias that is a type of its own. An alias of a named type or an
 * array is replaced by its target, except prewire's markers (`Qualifier`, `Value`, `Lazy`, `Provider`,
 * `Duration`, `DataSize`), which stay as they are written.
 */
export interface NamedType extends Keyed {
  readonly kind: 'named';
  readonly declaration: TypeDeclaration;
  /** With defaults filled in. Empty for a generic type whose arguments are unknown, as in `new Box()`. */
  readonly args: readonly Type[];
}

export interface PrimitiveType extends Keyed {
  readonly kind: 'primitive';
  /** The keyword: `string`, `undefined`, `null`, `void`, `object`, `unknown`, `any` and so on. */
  readonly name: string;
}

export interface LiteralType extends Keyed {
  readonly kind: 'literal';
  readonly value: string | number | boolean | bigint;
}

/** `T[]`, `readonly T[]`, `Array<T>` and `ReadonlyArray<T>`. */
export interface ArrayType extends Keyed {
  readonly kind: 'array';
  readonly element: Type;
}

/** Flat and without repeats, in source order. The key does not depend on the order. */
export interface UnionType extends Keyed {
  readonly kind: 'union';
  readonly members: readonly Type[];
}

/** An object type written in place. `Sources.propertiesOf` reads it. */
export interface ObjectType extends Keyed {
  readonly kind: 'object';
}

/** A function, tuple, intersection or computed type written in place, or an unbound type parameter. */
export interface OtherType extends Keyed {
  readonly kind: 'other';
  /** Set for a type parameter whose argument is unknown. */
  readonly unbound?: true;
  /** For a computed type: its text without layout, with U+0001 for each name, and what those names mean. */
  readonly written?: { readonly form: string; readonly parts: readonly Type[] };
  /** For `typeof value`: the top-level value, and the properties that follow its name. */
  readonly query?: { readonly reference: ValueReference; readonly path: readonly string[] };
}

/** A class with the arguments of its type parameters: the scope in which its members' types are read. */
export interface ClassType extends NamedType {
  readonly declaration: ClassDeclaration;
}

export interface Property {
  readonly name: string;
  readonly location: Location;
  /** From the annotation or else the initialiser; undefined when neither tells. */
  readonly type: Type | undefined;
  readonly optional: boolean;
  readonly hasInitializer: boolean;
  /** The initialiser's value, where it is a constant. */
  readonly defaultValue: unknown;
  readonly doc: string | undefined;
  /** Fields that are private to the language, and a package's non-public ones, are never listed. */
  readonly visibility?: 'public' | 'protected' | 'private';
}

export function isClassType(type: Type): type is ClassType {
  return type.kind === 'named' && type.declaration.kind === 'class';
}

/** Whether `type` is the declaration with this id, whatever its arguments. */
export function isNamed(
  type: Type,
  id: string,
): type is NamedType & { readonly declaration: { id: string } } {
  return type.kind === 'named' && type.declaration.id === id;
}
