/** The names that a file declares, imports and exports. Only `compiler/source/` reads these. */
import type { Location } from '../diagnostics/diagnostic.js';
import type { ClassDeclaration, Module, ModuleKind } from './model.js';
import type { Methods } from './summary/methods.js';
import type { ExpressionSyntax, Name, Shape, TypeSyntax } from './syntax.js';

export interface Summary extends Module {
  readonly scope: Scope;
  /** Its `declare module` and `declare global` blocks, and its top level if that is global. */
  readonly ambient: readonly Scope[];
  /** Whether it has an `import` or an `export` statement. */
  readonly isModule: boolean;
  readonly methods: Methods;
}

/** Filled while its file is summarised, and never changed afterwards. */
export interface Scope {
  /** `ambient` is a `declare module 'name'` block. */
  readonly kind: 'file' | 'namespace' | 'ambient' | 'global';
  /** A namespace's name, or an ambient module's specifier. */
  readonly name: string;
  /** What the id of each of its declarations starts with. */
  readonly prefix: string;
  readonly parent: Scope | undefined;
  readonly file: string;
  readonly moduleKind: ModuleKind;
  readonly locals: Map<string, Binding[]>;
  readonly exports: Map<string, Binding[]>;
  /** `export * from` */
  readonly stars: Import[];
  /** `export =` */
  assigned: Binding | undefined;
}

export type Binding = Declaration | Import | Redirect;

export interface Import {
  readonly kind: 'import';
  readonly specifier: string;
  /** An export's name, or `*` for the whole module. */
  readonly name: string;
  /** Of the specifier. */
  readonly location: Location;
}

/** `import a = b.c`, or the export of a name that is declared further out. */
export interface Redirect extends Name {
  readonly kind: 'redirect';
}

export type Declaration =
  | ClassSyntax
  | InterfaceSyntax
  | AliasSyntax
  | EnumSyntax
  | VariableSyntax
  | FunctionSyntax
  | NamespaceSyntax;

export interface Declared {
  readonly id: string;
  readonly name: string;
  readonly location: Location;
  readonly scope: Scope;
  exportName: string | undefined;
}

interface Generic extends Declared {
  /** The default of each type parameter. */
  readonly defaults: readonly (TypeSyntax | undefined)[];
}

export interface ClassSyntax extends Generic, Omit<ClassDeclaration, 'exportName'> {
  readonly parent: { readonly value: ExpressionSyntax; readonly args: readonly TypeSyntax[] } | undefined;
  readonly interfaces: readonly TypeSyntax[];
  readonly indexed: TypeSyntax | undefined;
  /** The initialisers of `static readonly` fields. */
  readonly constants: ReadonlyMap<string, ExpressionSyntax> | undefined;
}

export interface InterfaceSyntax extends Generic {
  readonly kind: 'interface';
  readonly interfaces: readonly TypeSyntax[];
  readonly shape: Shape;
}

export interface AliasSyntax extends Generic {
  readonly kind: 'alias';
  readonly target: TypeSyntax;
}

export interface EnumSyntax extends Declared {
  readonly kind: 'enum';
  readonly members: readonly { readonly name: string; readonly value: ExpressionSyntax | undefined }[];
}

export interface VariableSyntax extends Declared {
  readonly kind: 'variable';
  readonly isConst: boolean;
  readonly type: TypeSyntax | undefined;
  readonly value: ExpressionSyntax | undefined;
  /** The paths inside it that top-level code of its file assigns to, or pushes to. */
  changes?: (readonly string[])[];
}

export interface FunctionSyntax extends Declared {
  readonly kind: 'function';
}

export interface NamespaceSyntax extends Declared {
  readonly kind: 'namespace';
  readonly body: Scope;
}

export function isDeclaration(binding: Binding): binding is Declaration {
  return binding.kind !== 'import' && binding.kind !== 'redirect';
}
