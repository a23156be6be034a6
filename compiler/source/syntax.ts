/** The little syntax that outlives the parser's tree. Only `compiler/source/` looks inside it. */
import type { Location } from '../diagnostics/diagnostic.js';
import type { Scope } from './declarations.js';

/** A type as it was written. Other stages use only its location, and ask `Sources` for its meaning. */
export type TypeSyntax = { readonly location: Location } & (
  | ({ readonly kind: 'reference'; readonly args: readonly TypeSyntax[] } & Name)
  /** `typeof a.b` */
  | ({ readonly kind: 'query' } & Name)
  /** A type parameter of the enclosing class, interface or alias. */
  | { readonly kind: 'parameter'; readonly name: string; readonly index: number }
  /** A name that a function, a method or a mapped type declares. */
  | { readonly kind: 'local'; readonly name: string; readonly isParameter: boolean }
  | { readonly kind: 'keyword'; readonly name: string }
  | { readonly kind: 'literal'; readonly value: string | number | boolean | bigint }
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly parts: readonly TypeSyntax[] }
  | { readonly kind: 'array'; readonly element: TypeSyntax }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly TypeSyntax[] }
  | { readonly kind: 'object'; readonly shape: Shape; readonly form: Form }
  | { readonly kind: 'other'; readonly isFunction: boolean; readonly form: Form }
);

/** A dotted name. With `from`, it starts in that module, as in `import('x').a.b`. */
export interface Name {
  readonly path: readonly string[];
  readonly scope: Scope;
  readonly from?: string | undefined;
  readonly location: Location;
}

/** A type's text, cut at the names in it, so that two spellings of one type can be compared. */
export interface Form {
  /** One more than there are parts. */
  readonly pieces: readonly string[];
  readonly parts: readonly TypeSyntax[];
}

/** The members of an interface or an object type. */
export interface Shape {
  readonly fields: readonly Field[];
  /** The value type of a string index signature. */
  readonly indexed: TypeSyntax | undefined;
  /** The result of a construct signature. */
  readonly constructs: TypeSyntax | undefined;
  /** Whether it has construct signatures, and each of them needs an argument. */
  readonly needsArguments: boolean;
}

export interface Field {
  readonly name: string;
  readonly location: Location;
  readonly type: TypeSyntax | undefined;
  readonly optional: boolean;
  readonly doc: string | undefined;
}

/** An expression as it was written. Other stages use only its location, and ask `Sources` for its value. */
export type ExpressionSyntax = { readonly location: Location; readonly asConst?: true } & (
  | { readonly kind: 'literal'; readonly value: null | boolean | number | bigint | string }
  | { readonly kind: 'regex'; readonly pattern: string; readonly flags: string }
  | {
      readonly kind: 'template';
      readonly texts: readonly string[];
      readonly parts: readonly ExpressionSyntax[];
    }
  | ({ readonly kind: 'name' } & Name)
  /** A variable of a function. A `const` has its initialiser as `value`. */
  | { readonly kind: 'local'; readonly name: string; readonly value: ExpressionSyntax | undefined }
  | {
      readonly kind: 'member';
      readonly object: ExpressionSyntax;
      readonly key: ExpressionSyntax;
      /** After a `?.` in the same chain. */
      readonly optional: boolean;
    }
  | { readonly kind: 'array'; readonly elements: readonly ExpressionSyntax[] }
  | { readonly kind: 'object'; readonly entries: readonly Entry[] }
  | { readonly kind: 'spread' | 'await'; readonly operand: ExpressionSyntax }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: ExpressionSyntax }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: ExpressionSyntax;
      readonly right: ExpressionSyntax;
    }
  | {
      readonly kind: 'conditional';
      readonly test: ExpressionSyntax;
      readonly whenTrue: ExpressionSyntax;
      readonly whenFalse: ExpressionSyntax;
    }
  | { readonly kind: 'cast'; readonly operand: ExpressionSyntax; readonly type: TypeSyntax }
  | {
      readonly kind: 'call';
      readonly callee: ExpressionSyntax;
      readonly typeArguments: readonly TypeSyntax[];
      readonly args: readonly ExpressionSyntax[];
    }
  | { readonly kind: 'new'; readonly callee: ExpressionSyntax; readonly typeArguments: readonly TypeSyntax[] }
  /** `body` is kept only where the function could be an annotation's, and is simple enough to evaluate. */
  | { readonly kind: 'function'; readonly body: FunctionBody | undefined }
  /** Anything else. `reason` completes "it is not a constant: ...". */
  | { readonly kind: 'runtime'; readonly reason: string }
);

export type TypeOfKind<Kind> = TypeSyntax & { readonly kind: Kind };
export type ExpressionOfKind<Kind> = ExpressionSyntax & { readonly kind: Kind };

export interface Entry {
  /** Undefined for a spread. */
  readonly key: ExpressionSyntax | undefined;
  readonly value: ExpressionSyntax;
}

export interface FunctionBody {
  readonly parameters: readonly Pattern[];
  readonly constants: readonly { readonly pattern: Pattern; readonly value: ExpressionSyntax }[];
  readonly result: ExpressionSyntax;
}

export type Pattern =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'default'; readonly pattern: Pattern; readonly value: ExpressionSyntax }
  | { readonly kind: 'rest'; readonly pattern: Pattern }
  | { readonly kind: 'array'; readonly elements: readonly (Pattern | undefined)[] }
  /** `key` is undefined for the rest. */
  | {
      readonly kind: 'object';
      readonly entries: readonly { readonly key: ExpressionSyntax | undefined; readonly pattern: Pattern }[];
    };
