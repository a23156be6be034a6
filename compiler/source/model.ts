/** What the compiler keeps of a file once its syntax tree is dropped. */
import type { Location, Span } from '../diagnostics/diagnostic.js';
import type { ExpressionSyntax, TypeSyntax } from './syntax.js';

/**
 * - `source`: TypeScript or JavaScript that the build compiles, workspace packages included.
 * - `library`: a file of a package built with `--lib`. `file` is its JavaScript, and `text` is the
 *   description in the manifest, so its spans say nothing about the file on disk.
 * - `declaration`: a `.d.ts`.
 * - `builtin`: prewire's own API, always read from the running compiler's copy.
 */
export type ModuleKind = 'source' | 'library' | 'declaration' | 'builtin';

export interface Module {
  /** Absolute, with symlinks resolved. */
  readonly file: string;
  readonly kind: ModuleKind;
  /** Decoded and without a byte order mark. Every span counts UTF-16 units in it. */
  readonly text: string;
  /** Top-level classes, in source order. */
  readonly classes: readonly ClassDeclaration[];
  readonly imports: readonly ImportSite[];
  /** Calls of imported functions that could be `run`, `lookup`, `toHandler`, `runTest` or `replace`. */
  readonly calls: readonly CallSite[];
  /** Decorators on or in classes that are not top-level declarations, which no wiring can reach. */
  readonly nestedDecorators: readonly DecoratorSite[];
}

/** An `import`, an `export ... from`, or an `import()` of a string literal. */
export interface ImportSite {
  readonly specifier: string;
  /** Of the specifier. */
  readonly location: Location;
  /** `type`: written with `type` throughout. `bare`: `import './x'`. */
  readonly kind: 'value' | 'type' | 'bare' | 'dynamic';
}

export interface CallSite {
  readonly location: Location;
  readonly callee: ExpressionSyntax;
  readonly typeArguments: readonly TypeSyntax[];
  readonly arguments: readonly ExpressionSyntax[];
  /** False inside a function, a method or a field initialiser. */
  readonly topLevel: boolean;
  /** For a `run` inside a function: the top-level statement during which it is called, where that is sure. */
  readonly invokedAt: Location | undefined;
}

export interface DecoratorSite {
  /** From the `@` to the end of the expression. */
  readonly location: Location;
  readonly expression: ExpressionSyntax;
}

/** Something that a type's name can lead to. */
export interface TypeDeclaration {
  readonly kind: 'class' | 'interface' | 'alias' | 'enum' | 'external';
  /**
   * Equal for one declaration however it is reached. prewire's own are `prewire#Name`, and globals
   * are `global#Name`. Others may hold absolute paths, so an id is never printed or emitted.
   */
  readonly id: string;
  /** `default` for an anonymous default export. */
  readonly name: string;
}

/** One object for each class for as long as its file is unchanged, so it can be a map's key. */
export interface ClassDeclaration extends TypeDeclaration {
  readonly kind: 'class';
  /** Of the name, or of the keyword when there is none. */
  readonly location: Location;
  /** The whole statement, with `export` and every decorator. Its last character is the closing brace. */
  readonly span: Span;
  /** A name that its module exports it under; `default` too. */
  readonly exportName: string | undefined;
  readonly abstract: boolean;
  /** Written with `declare`, so that the file does not define it. */
  readonly ambient: boolean;
  /** What it extends, as written. `Sources.lineage` follows it as far as it can. */
  readonly parent: { readonly value: ExpressionSyntax } | undefined;
  readonly decorators: readonly DecoratorSite[];
  /** Undefined when the class declares no constructor. */
  readonly constructorParameters: readonly Parameter[] | undefined;
  /** As `Member.selfCalls`, of what runs during `new`. Read only where a `@Bean` is in sight. */
  readonly constructionCalls: readonly string[];
  /** In source order. Overload signatures are left out where there is an implementation. */
  readonly members: readonly Member[];
  readonly doc: string | undefined;
}

export interface Member {
  /** `field` includes `accessor` fields; `accessor` is a getter or a setter. */
  readonly kind: 'method' | 'field' | 'accessor';
  /** `#name` when private to the language, `[Symbol.dispose]` (the source text) when computed. */
  readonly name: string;
  /** Of the name. */
  readonly location: Location;
  /** The whole member, with its decorators. */
  readonly span: Span;
  readonly static: boolean;
  readonly abstract: boolean;
  readonly visibility: 'public' | 'protected' | 'private';
  readonly async: boolean;
  /** Written with `?`. */
  readonly optional: boolean;
  readonly decorators: readonly DecoratorSite[];
  readonly parameters: readonly Parameter[];
  /** A field's annotation, or a method's declared return type. */
  readonly type: TypeSyntax | undefined;
  readonly initializer: ExpressionSyntax | undefined;
  /** What a method's own `return` statements give, each branch of a `? :` apart, and `undefined` if it may give nothing too. */
  readonly returns: readonly ExpressionSyntax[];
  /** The `name` of every `this.name` in a method or a field's initialiser, arrow functions included, in source order. */
  readonly selfCalls: readonly string[];
  readonly doc: string | undefined;
}

export interface Parameter {
  /** Undefined for a destructuring pattern. */
  readonly name: string | undefined;
  /** From its first modifier to the end of its type, without decorators. */
  readonly location: Location;
  readonly decorators: readonly DecoratorSite[];
  readonly type: TypeSyntax | undefined;
  /** Written with `?`, or with a default value. */
  readonly optional: boolean;
  readonly initializer: ExpressionSyntax | undefined;
  readonly rest: boolean;
  /** Declares a field too, as `private x: X` does. */
  readonly property: boolean;
}
