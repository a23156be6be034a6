/** The values of decorator arguments. Plain data stands for itself; the classes here stand for the rest. */
import type { Location } from '../diagnostics/diagnostic.js';
import type { ClassDeclaration } from './model.js';
import type { Type } from './type.js';

export type Constant =
  | undefined
  | null
  | boolean
  | number
  | bigint
  | string
  | RegExp
  | readonly Constant[]
  | { readonly [key: string]: Constant }
  | ClassValue
  | Annotation
  | AnnotationUse
  | RuntimeValue;

/** How generated code imports a value. */
export type ValueReference =
  /** A top-level declaration of a `source` or `library` module; `exportName` if it is exported. */
  | { readonly kind: 'declared'; readonly file: string; readonly name: string; readonly exportName?: string }
  /** From a package that has only declarations, as `importer` imports it. `path[0]` is the export. */
  | {
      readonly kind: 'package';
      readonly specifier: string;
      readonly importer: string;
      readonly path: readonly string[];
    }
  | { readonly kind: 'global'; readonly name: string };

export class ClassValue {
  constructor(
    readonly declaration: ClassDeclaration,
    readonly reference: ValueReference,
  ) {}
}

export type AnnotationTarget = 'class' | 'method' | 'field' | 'parameter';

export interface AnnotationOptions {
  readonly inherited: boolean;
  readonly repeatable: boolean;
  readonly targets: readonly AnnotationTarget[] | undefined;
  /** `package#Class`. */
  readonly autoConfiguration: string | undefined;
}

/** One of prewire's decorators, or a result of `annotation()`. There is one object for each declaration. */
export class Annotation {
  constructor(
    /** `prewire#Name` for prewire's own. */
    readonly id: string,
    readonly name: string,
    readonly location: Location,
    readonly options: AnnotationOptions,
    /**
     * Applies a composed annotation to arguments, and is undefined for a primitive one. `args` has the
     * defaults filled in. Throws `not-constant` when the parts cannot be evaluated.
     */
    readonly expand: ((use: AnnotationUse) => Expansion) | undefined,
  ) {}
}

export interface Expansion {
  readonly args: readonly Constant[];
  readonly parts: readonly AnnotationUse[];
}

/** A call of an annotation, such as `Service('name')`. */
export class AnnotationUse {
  constructor(
    readonly annotation: Annotation,
    readonly args: readonly Constant[],
    /** Resolved on demand, since they may name a package that is not installed. */
    readonly typeArguments: () => readonly Type[],
    /** Of the call. Relative paths among the arguments start at this file. */
    readonly location: Location,
  ) {}
}

export interface BrokenImport {
  /**
   * What the specifier was meant to lead to. Only a `package` can be absent on purpose. An `alias` is no
   * package's name and none of tsconfig's, so it may be one that only the bundler knows.
   */
  readonly expected?: 'file' | 'alias' | 'package';
  readonly specifier: string;
  /** Of the specifier. */
  readonly location: Location;
}

/** An expression that is no constant. Whoever needs a constant there reports `not-constant`. */
export class RuntimeValue {
  constructor(
    /** Of the expression, as it stands in the decorator or the annotation's parts. */
    readonly location: Location,
    /** Completes "it is not a constant: ...". */
    readonly reason: string,
    /** Set when the expression is just the name of a top-level or imported value. */
    readonly reference: ValueReference | undefined,
    /** Set when it comes through an import that leads nowhere, as to a package that is not installed. */
    readonly missingModule: BrokenImport | undefined,
  ) {}
}
