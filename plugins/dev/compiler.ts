/** What prewire answers a dev server's or a test runner's requests with, and its record of the answers. */
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { Logger, ResolvedConfig } from 'vite';
import { DiagnosticError, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { locateDiagnostics } from '../../compiler/diagnostics/locate.js';
import { renderDiagnostics } from '../../compiler/diagnostics/render.js';
import { CODE_FILE, isPublishedJavaScript, realPath } from '../../compiler/inputs.js';
import { openLibraries } from '../../compiler/library/open.js';
import type { TransformedModule } from '../../compiler/model.js';
import type { Options } from '../options.js';
import type { ChangeKind } from './changes.js';
import { packagesToCompile } from './packages.js';
import { Session } from './session.js';
import { Wirings, type Wiring } from './wirings.js';

/** In the form that Vite's overlay shows. */
export interface Failure {
  readonly message: string;
  readonly stack: string;
  readonly frame: string;
  readonly plugin: string;
  readonly loc: { readonly file: string; readonly line: number; readonly column: number };
}

export class DevCompiler {
  readonly session: Session;
  readonly wirings: Wirings;
  readonly forTests: boolean;
  /** Those that passed through the plugin when the server started. */
  readonly packages: readonly string[];
  /** The fingerprint of each source file, and the code of each wiring, as they were last served. */
  readonly #files = new Map<string, string>();
  readonly #served = new Map<Wiring, string>();
  readonly #logger: Logger;
  readonly #logged = new Set<string>();
  #libraries: ReturnType<typeof openLibraries>;

  constructor(root: string, config: ResolvedConfig, { profiles, set }: Options) {
    this.forTests = config.plugins.some(({ name }) => name === 'vitest' || name.startsWith('vitest:'));
    this.packages = packagesToCompile(root);
    this.#logger = config.logger;
    this.#libraries = openLibraries(root);
    this.wirings = new Wirings(() => this.session, this.forTests);
    this.session = new Session(root, realPath(path.resolve(config.root, config.build.outDir)), {
      profiles,
      set,
      forTests: this.forTests,
      specifierOf: (call, isTest) => this.wirings.specifierOf(call, isTest),
    });
  }

  /** The text of a file in an encoding that Vite cannot read. */
  decode(id: string): string | undefined {
    const file = fileOf(id);
    if (file === undefined || isPublishedJavaScript(file)) return undefined;
    try {
      return isUtf8(fs.readFileSync(file)) ? undefined : this.session.textOf(file);
    } catch {
      // Vite has the better message.
      return undefined;
    }
  }

  /** Throws a `DiagnosticError`. */
  transform(code: string, id: string): TransformedModule | undefined {
    const file = fileOf(id);
    if (file === undefined || !fs.existsSync(file)) return undefined;
    const isLibrary = this.#libraries.describing(file) !== undefined;
    if (!isLibrary && isPublishedJavaScript(file)) return undefined;
    try {
      return this.session.transform(file, code, isLibrary);
    } catch (thrown) {
      // Another plugin may understand a syntax that we don't.
      if (thrown instanceof DiagnosticError && !/['"]prewire|^\s*@\w/m.test(code)) return undefined;
      throw thrown;
    } finally {
      this.#files.set(file, this.session.output.fingerprint(file));
    }
  }

  /** Notes a wiring as served, and gives its errors, if any. */
  serve(wiring: Wiring): Diagnostic[] {
    const { diagnostics } = this.wirings.compile(wiring);
    this.#served.set(wiring, this.#codeOf(wiring));
    for (const warning of diagnostics.filter(({ severity }) => severity === 'warning')) {
      const text = renderDiagnostics([warning], this.session);
      if (!this.#logged.has(text)) this.#logger.warn(text);
      this.#logged.add(text);
    }
    return diagnostics.filter(({ severity }) => severity === 'error');
  }

  /** Forgets a file, and gives whether it could change any answer. */
  forget(file: string, kind: ChangeKind): boolean {
    const { session } = this;
    const isRead = session.inputs().files.has(file);
    const mayBeFound = kind !== 'change' && (session.scans(file) || this.#isMissingImport());
    if (!isRead && !mayBeFound && !CODE_FILE.test(file)) return false;
    session.invalidate(file);
    this.#files.delete(file);
    this.#libraries = openLibraries(session.root);
    return true;
  }

  /** The wirings that are no longer as they were served. */
  staleWirings(): Wiring[] {
    return [...this.#served]
      .filter(([wiring, code]) => code !== this.#codeOf(wiring))
      .map(([wiring]) => wiring);
  }

  /** Lets go of the wirings that this file calls. It asks for those that it still wants when it runs again. */
  retire(file: string): void {
    for (const wiring of this.#served.keys()) if (wiring.call.file === file) this.#served.delete(wiring);
  }

  /** The files that have not changed themselves, but would now be transformed differently. Each is told once. */
  staleFiles(): string[] {
    const { output } = this.session;
    const stale = [...this.#files].filter(([file, known]) => known !== output.fingerprint(file));
    for (const [file] of stale) this.#files.delete(file);
    return stale.map(([file]) => file);
  }

  /** Then any new file, such as a style sheet, may be the cure. */
  #isMissingImport(): boolean {
    return [...this.#served.values()].some((code) => code.includes('error[unresolved-import]'));
  }

  #codeOf(wiring: Wiring): string {
    const { modules, diagnostics } = this.wirings.compile(wiring);
    return modules.size > 0 ? [...modules.values()].join('\n') : renderDiagnostics(diagnostics, this.session);
  }

  failureOf(errors: readonly Diagnostic[]): Failure {
    const { path: file, line, column } = locateDiagnostics(errors, this.session)[0]!;
    return {
      message: renderDiagnostics(errors, this.session),
      // The fault is in the user's input, and a trace through the plugin would only bury it.
      stack: '',
      // The message has its own excerpt. Without this, Vite adds one, in which no secret is masked.
      frame: ' ',
      plugin: 'prewire',
      loc: { file: path.resolve(this.session.root, file), line, column },
    };
  }
}

/** Undefined for virtual modules, assets, and queries such as `?raw`. Vite and vitest add the others. */
export function fileOf(id: string): string | undefined {
  const file = id.replace(
    /\?(?:(?:v|t|browserv|_vitest_original|vitest-uncovered-coverage|import)(?:=\w*)?&?)+$/,
    '',
  );
  return path.isAbsolute(file) && CODE_FILE.test(file) && !file.includes('\0')
    ? path.normalize(file)
    : undefined;
}
