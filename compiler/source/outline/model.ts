/** A module's top-level statements and the names that tie them together: what removing code must know. */
import type { Span } from '../../diagnostics/diagnostic.js';

export interface Outline {
  /** Those that exist at run time, other than links. In source order. */
  readonly statements: readonly Statement[];
  readonly links: readonly Link[];
  /** By top-level name. Overloads and merged namespaces give one name several statements. */
  readonly declarations: ReadonlyMap<string, readonly Statement[]>;
  /** By local name. */
  readonly imports: ReadonlyMap<string, Binding>;
  /** By exported name: a top-level name for `export class A`, and otherwise a binding of a link. */
  readonly exports: ReadonlyMap<string, string | Binding>;
  /** Has an `import` or an `export`, so that one more export does not change its format. */
  readonly isModule: boolean;
}

export interface Statement extends Uses {
  /** `annotation` is a result of `annotation()`. `effect` declares nothing. */
  readonly kind: 'class' | 'enum' | 'const' | 'annotation' | 'other' | 'effect';
  /** With `export`, and with every decorator. */
  readonly span: Span;
  /** `default` for a default export that has no name. */
  readonly names: readonly string[];
  /** Running it does nothing but declare its names, decorators aside. */
  readonly pure: boolean;
  /** Of a class. */
  readonly members: readonly MemberOutline[];
  /** What a `schema` key is set to, in an annotation's parts or a constant's own object. Names aside. */
  readonly schemas: readonly Schema[];
}

export interface Schema {
  readonly span: Span;
  /** A parameter of the annotation that it uses, so that it has no meaning outside. */
  readonly parameter: string | undefined;
}

export interface Uses {
  /** Names that no inner scope declares. */
  readonly references: readonly Reference[];
  /** Specifiers of `import()` and `require()`. */
  readonly loads: readonly { readonly specifier: string; readonly start: number }[];
}

export interface Reference {
  readonly name: string;
  /** The members read from it: `['b', 'c']` for `a.b.c`. */
  readonly path: readonly string[];
  readonly start: number;
  /** Inside a type, where scopes are not followed. */
  readonly isType: boolean;
}

export interface MemberOutline {
  /** Undefined for a constructor, a static block or a computed name. */
  readonly name: string | undefined;
  readonly static: boolean;
  /** With its decorators. */
  readonly span: Span;
  /** Properties that it reads from `this`, `super` or the class. */
  readonly ownProperties: ReadonlySet<string>;
  /** Properties that it reads from anything. */
  readonly properties: ReadonlySet<string>;
}

/** An `import`, an `export ... from`, an `export { a }` or an `export default a`. Never one of types alone. */
export interface Link {
  /** `star` is `export * from`, which has no bindings. Neither has a bare import. */
  readonly kind: 'import' | 'export' | 'star';
  readonly span: Span;
  readonly source: { readonly specifier: string; readonly span: Span } | undefined;
  readonly bindings: readonly Binding[];
}

export interface Binding {
  readonly link: Link;
  /** The name at the source (`*` for all of it), or the top-level name when there is no source. */
  readonly from: string;
  /** The local name of an import, or the exported name. */
  readonly as: string;
  readonly span: Span;
  /** Written between braces. */
  readonly braced: boolean;
  /** Marked `type`. */
  readonly isType: boolean;
}
