/** What the compiler and the sandbox, the process that runs extensions, say to each other. */
import type { ValueReference } from '../source/constant.js';
import type { Wire } from './wire.js';

/** A value that is not copied. */
export type Reference =
  | ClassReference
  | { readonly kind: 'annotation'; readonly id: string; readonly name: string }
  /** The rest of the compiler's own things: a token to give back, or an object whose members call back. */
  | { readonly kind: 'token'; readonly id: number }
  | { readonly kind: 'function'; readonly id: number }
  | { readonly kind: 'object'; readonly id: number; readonly members: readonly RemoteMember[] }
  /** To the sandbox only: a top-level value for it to load. */
  | { readonly kind: 'load'; readonly reference: ValueReference; readonly path: readonly string[] }
  /** From the sandbox only: a class or a function that it really loaded, by the name it was found under. */
  | { readonly kind: 'named'; readonly reference: ValueReference };

export interface ClassReference {
  readonly kind: 'class';
  readonly id: string;
  readonly name: string;
  /** Where the real class is, should the extension use it. */
  readonly origin: ValueReference;
}

export type RemoteMember =
  | { readonly name: string; readonly kind: 'method' | 'readonly' | 'writable' }
  /** A field of text is copied, which spares a filter a question for each class's name. */
  | { readonly name: string; readonly kind: 'text'; readonly value: string };

/** What a top-level name or an export stands for. */
export type Binding =
  | Extract<Reference, { kind: 'class' | 'annotation' }>
  | Exclude<ValueReference, { kind: 'global' }>
  | { readonly kind: 'namespace'; readonly specifier: string; readonly importer: string };

/** One top-level declaration, compiled. */
export interface Script {
  /** Its name in stack traces. */
  readonly filename: string;
  readonly code: string;
}

/** What the sandbox asks in order to load code. */
export interface LinkQuestions {
  /** A module's top-level names, imports included. */
  names(file: string): readonly string[];
  binding(file: string, name: string): Binding;
  script(file: string, name: string): Script;
  /** What Node must load. Undefined for a module that runs one declaration at a time. */
  nativeModule(specifier: string, importer: string): string | undefined;
  exported(specifier: string, importer: string, name: string): Binding | undefined;
  /** The exports of a module that is not native, and the native modules that it passes on with `export *`. */
  exportNames(specifier: string, importer: string): ExportNames;
}

export interface ExportNames {
  readonly names: string[];
  readonly native: { readonly specifier: string; readonly importer: string }[];
}

/** What the sandbox asks of the compiler's objects. */
export interface ObjectQuestions {
  get(id: number, name: string): Wire;
  set(id: number, name: string, value: Wire): void;
  /** Calls a method, or the function itself when there is no name. */
  invoke(id: number, name: string | undefined, args: Wire): Wire;
}

export type Questions = LinkQuestions & ObjectQuestions;

export interface Request {
  readonly kind: 'request';
  readonly extension: ClassReference;
  readonly member: string;
  /** Undefined to read the member rather than call it. */
  readonly args: Wire | undefined;
  /** Instances last as long as this stays the same. */
  readonly generation: number;
}

export type ToSandbox =
  | Request
  | { readonly kind: 'answer'; readonly value: unknown }
  /** `diagnostic` numbers one that the compiler reports as it is, unless the extension catches the error. */
  | { readonly kind: 'refusal'; readonly message: string; readonly diagnostic: number | undefined };

export interface Failure {
  readonly kind: 'failure';
  /** Follows the name of the extension, as in "threw Error: no level". */
  readonly cause: string;
  readonly stack?: string | undefined;
  readonly diagnostic?: number | undefined;
  /** The sandbox is of no more use. */
  readonly fatal: boolean;
}

export type Outcome = Failure | { readonly kind: 'result'; readonly value: Wire };

export type FromSandbox =
  | Outcome
  | { readonly kind: 'ready' }
  | { readonly kind: 'question'; readonly name: keyof Questions; readonly args: readonly unknown[] };
