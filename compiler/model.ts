/** What the command and the plugins see of the compiler. */
import type { EntryPoint } from './analysis/entry-point.js';
import type { Toolkit } from './definitions/toolkit.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';

export interface ProjectOptions {
  /** The folder of the project's `package.json`. */
  readonly root: string;
  readonly profiles?: readonly string[];
  readonly set?: Readonly<Record<string, string>>;
  /** Absolute. Scanning passes over it. */
  readonly outDir?: string;
}

export interface TransformedModule {
  /** Still TypeScript if the file was. */
  readonly code: string;
  /** A source map as JSON text. */
  readonly map: string;
}

/** The code for one bundle. Only meaningful when its analysis has no errors. */
export interface Output {
  /**
   * Generated JavaScript modules by id. An id is an absolute path of a file that does not exist, beside
   * the module that starts the application, so that relative and bare imports resolve as they do there.
   */
  readonly generated: ReadonlyMap<string, string>;
  /** Undefined when the file needs no change. Throws a `DiagnosticError` when it cannot be read. */
  transform(file: string): TransformedModule | undefined;
  /** The files that `transform` is known to change. A bundler may come with others. */
  modules(): readonly string[];
}

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  readonly hasErrors: boolean;
  /** Over all applications that the entries start. */
  readonly beanCount: number;
  /** Every file that was read. */
  readonly files: readonly string[];
  /** Scanned folders, where a new file would change the result. */
  readonly folders: readonly string[];
  /** For reports: each call of `run` or `toHandler` with its plan, and the means to ask further. */
  readonly entryPoints: readonly EntryPoint[];
  readonly toolkit: Toolkit;
  /** The decoded text that a diagnostic's location counts in. */
  textOf(file: string): string | undefined;
  /** The code for a bundle of these entries, which are some or all of those analysed. */
  output(entries: readonly string[]): Output;
}

/** Keeps parsed files between analyses. */
export interface Project {
  /** Entries are absolute paths. Bad input gives diagnostics, and never an exception. */
  analyse(entries: readonly string[]): Analysis;
  /** Forgets a file that was added, changed or deleted. */
  invalidate(file: string): void;
}
