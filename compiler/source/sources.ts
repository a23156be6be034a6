import type { Location } from '../diagnostics/diagnostic.js';
import type { Annotation, AnnotationUse, BrokenImport, Constant, ValueReference } from './constant.js';
import type {
  CallSite,
  ClassDeclaration,
  DecoratorSite,
  Member,
  Module,
  Parameter,
  TypeDeclaration,
} from './model.js';
import type { Listing } from './modules/listing.js';
import type { ExpressionSyntax, Name, TypeSyntax } from './syntax.js';
import type { ClassType, NamedType, Property, Type } from './type.js';

/**
 * Every question that later stages ask about the user's code. Files are read when a question needs
 * them and answers are remembered. A question that cannot be answered throws a `DiagnosticError`.
 */
export interface Sources {
  /** The folder of the project's `package.json`, with symlinks resolved. */
  readonly root: string;
  /** Every file read so far, `tsconfig.json` and manifests included: what a watcher must watch. */
  filesRead(): readonly string[];

  /** Throws `syntax-error`, `limit-exceeded` or `unreadable-file`. */
  module(file: string): Module;
  /** Says which files `module` is about to be asked for, so that many can be parsed on two threads. */
  preload(files: readonly string[]): void;
  /** The decoded text of a file, for showing a diagnostic. Works on files that do not parse. */
  textOf(file: string): string | undefined;
  /** As `textOf`, for a file whose text decides something: it is kept for `module`, and counts as read. */
  read(file: string): string | undefined;
  /** The files that a scan of this folder looks at. */
  codeUnder(folder: string, outDir: string | undefined): Listing;
  /** Where an import leads at run time. A file of a `--lib` package is a `module`; other packages' are not. */
  resolveImport(specifier: string, importer: string): ImportTarget;
  /** Whether the import runs JavaScript, and takes its types from TypeScript source in place of declarations. */
  isTypedBySource(specifier: string, importer: string): boolean;
  /** `path/from/root#Class`, or `package#Class` for a class that comes from a package. */
  qualifiedName(declaration: ClassDeclaration): string;
  /** The path from the root, or else from the name of the file's package, wherever that is installed. */
  portablePath(file: string): string;
  /** The text of the nearest `package.json` that names a package. */
  packageJsonOf(file: string): string | undefined;
  /** Whether the file belongs to the project's own package, and not to another of its workspace. */
  isOwn(file: string): boolean;
  /** The class that a package's entry point, or a file, exports. Undefined when either is missing. */
  exportedClass(specifier: string, name: string, importer: string): ClassDeclaration | undefined;
  /** The class, interface, alias or enum that a module exports. */
  exportedType(specifier: string, name: string, importer: string): TypeDeclaration | undefined;
  /** Whether a module's declarations export this name. Never runs the module. */
  hasExport(specifier: string, name: string, importer: string): boolean;

  /** `owner` binds the type parameters of the class that the syntax is in. Throws `unresolvable-type`. */
  typeOf(syntax: TypeSyntax, owner?: ClassType): Type;
  /** The name of prewire's generic type, where the syntax starts with one. It loads no package's declarations. */
  markerOf(syntax: TypeSyntax): string | undefined;
  /** The type of `new X<A>()`, a literal, or an `as` cast, through `await` and parentheses. */
  typeOfExpression(expression: ExpressionSyntax, owner?: ClassType): Type | undefined;
  /** The class that `new X()` makes, when the expression is exactly that. */
  constructedClass(expression: ExpressionSyntax, owner?: ClassType): ClassType | undefined;
  /** For `typeof value`: the value, where its type allows no other, as with `as const`. */
  exactValueOf(type: Type): Constant;
  /** For `typeof value`: the variable's annotation, or else the widened type of its initialiser. */
  queriedType(type: Type): Type | undefined;
  /** For `class A extends mixin(B)`: `B` and all that it extends, which `lineage` does not reach. */
  behindMixins(declaration: ClassDeclaration): readonly ClassDeclaration[];
  /** A class as a bean has it: type parameters take their defaults, or stay unknown. */
  classType(declaration: ClassDeclaration): ClassType;
  /** The class, then its parent, and so on, as far as they are classes with declarations. */
  lineage(type: ClassType): readonly ClassType[];
  /** The type itself, then all that it extends and implements, transitively and without repeats. */
  supertypes(type: Type): readonly Type[];
  /** The parameters that `new` takes, from the nearest class of the lineage that declares a constructor. */
  constructorOf(type: ClassType): { readonly owner: ClassType; readonly parameters: readonly Parameter[] };
  /** What an alias that is a type of its own stands for, such as a union. Undefined for anything else. */
  aliased(type: NamedType): Type | undefined;
  /** The members of an intersection. */
  intersected(type: Type): readonly Type[] | undefined;
  /** The data fields of a class, interface or object type, inherited ones first. */
  propertiesOf(type: Type): readonly Property[];
  /** False when some fields come from a type that cannot be followed, and so are not among `propertiesOf`. */
  knowsAllProperties(type: Type): boolean;
  /** The value type of `{ [key: string]: T }`, written in place or as an interface. */
  indexedType(type: Type): Type | undefined;
  enumMembers(type: NamedType): ReadonlyMap<string, string | number> | undefined;
  /** How to import a top-level class of a `source`, `library` or `builtin` module. */
  referenceTo(declaration: ClassDeclaration): ValueReference | undefined;

  /** Never throws for an expression that is no constant: that part of the result is a `RuntimeValue`. */
  evaluate(expression: ExpressionSyntax): Constant;
  /** The value of a module's top-level name, or of a package's export. Undefined for a global. */
  evaluateReference(reference: ValueReference): Constant;
  /**
   * One of our decorators: an `AnnotationUse`, or an `Annotation` when the parentheses are missing.
   * Undefined for anyone else's, and for one from a package that is not installed.
   */
  decorator(site: DecoratorSite): AnnotationUse | Annotation | undefined;
  /** Where the function is written, for the name of a static method or of a function in a constant object. */
  functionAt(name: Name): Location | undefined;
  /** The id of the prewire function that is called, such as `prewire#run`. */
  calledFunction(call: CallSite): string | undefined;
  /** The JavaScript file that defines the expression's first name, in a package that has to do with prewire and has no manifest. */
  packagedScriptOf(expression: ExpressionSyntax): string | undefined;
  /** The import that does not resolve, when the expression's first name comes through one. */
  brokenImport(expression: ExpressionSyntax): BrokenImport | undefined;
}

export type ImportTarget =
  /** A `source` or `library` module. */
  | { readonly kind: 'module'; readonly file: string }
  /** A package, a module of the host such as `node:fs`, prewire itself, or a file that is not code. */
  | { readonly kind: 'external'; readonly file: string | undefined }
  | { readonly kind: 'missing' };

/** Every decorator of a class, wherever it sits. */
export function decoratorsIn(declaration: ClassDeclaration): DecoratorSite[] {
  const ofParameters = (parameters: readonly Parameter[]): DecoratorSite[] =>
    parameters.flatMap((parameter) => parameter.decorators);
  const ofMember = (member: Member): DecoratorSite[] => [
    ...member.decorators,
    ...ofParameters(member.parameters),
  ];
  return [
    ...declaration.decorators,
    ...ofParameters(declaration.constructorParameters ?? []),
    ...declaration.members.flatMap(ofMember),
  ];
}
