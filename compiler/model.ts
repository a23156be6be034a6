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
  /**
   * Set when the change only takes text away: the file, and the same change made with blanks. All that is left
   * keeps its line and column, so a bundler that takes this needs no map, which is most of the cost of a change.
   */
  readonly inPlace?: { readonly before: string; readonly after: string };
}

/** The code for one bundle. Only meaningful when its analysis has no errors. */
export interface Output {
  /**
   * Generated JavaScript modules by id. An id is an absolute path of a file that does not exist, beside
   * the module that starts the application, so that relative and bare imports resolve as they do there.
   */
  readonly generated: ReadonlyMap<string, string>;
  /** Texts that extensions want written, by their paths in the output folder. */
  readonly files: ReadonlyMap<string, string>;
  /** Undefined when the file needs no change. Throws a `DiagnosticError` when it cannot be read. */
  transform(file: string): TransformedModule | undefined;
  /** The files that `transform` is known to change. A bundler may come with others. */
  modules(): readonly string[];
}

/** What a call of `runTest` was given when it ran. It comes from the test as it is, unchecked. */
export interface TestSettings {
  readonly profiles?: unknown;
  readonly properties: Readonly<Record<string, string>>;
  /** For each replacement, the place that its rewritten call passed, or null if it has none. */
  readonly replace: readonly (string | null)[];
  /** How many there are. */
  readonly autoConfigurations?: number;
  readonly missingModules?: unknown;
}

/** A call of `run`, `toHandler` or `runTest`. */
export interface CallAddress {
  readonly file: string;
  /** Its position among the file's calls of `runTest`, or among those of the other two. */
  readonly index: number;
}

export interface OpenOptions extends Pick<ProjectOptions, 'profiles' | 'set'> {
  /** Compiles `runTest` too, and loads the wiring of a `run` only when it is called. */
  readonly forTests: boolean;
  /** What imports a call's wiring. `runTest` adds its settings to the end. */
  specifierOf(call: CallAddress, isTest: boolean): string;
}

export interface OpenWiring {
  readonly diagnostics: readonly Diagnostic[];
  readonly isHandler: boolean;
  /** By file name, the main one first. They import as if they were beside the call. Empty after an error. */
  readonly modules: ReadonlyMap<string, string>;
}

/** The code for a dev server or a test runner: modules serve any application, and each is wired on request. */
export interface OpenOutput {
  /** Undefined when the file needs no change. Throws a `DiagnosticError`. */
  transform(file: string): TransformedModule | undefined;
  /** Changes when other files change what `transform` makes of this one. */
  fingerprint(file: string): string;
  /** Bad input gives diagnostics. `settings` are for a call of `runTest`. */
  wire(call: CallAddress, settings?: TestSettings): OpenWiring;
  /** As in `Analysis`, for the requests so far. */
  files(): readonly string[];
  folders(): readonly string[];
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
  /** It reads more files as it is asked, so it is good only until any file changes. Needs no entries. */
  open(options: OpenOptions): OpenOutput;
}

/** Keeps parsed files between analyses. */
export interface Project {
  /** Entries are absolute paths. Bad input gives diagnostics, and never an exception. */
  analyse(entries: readonly string[]): Analysis;
  /** Forgets a file that was added, changed or deleted. */
  invalidate(file: string): void;
}
