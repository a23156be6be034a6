/** The compiler's view of the files as they are now. All modules and applications share it until one changes. */
import fs from 'node:fs';
import { Users } from '../../compiler/analysis/open/users.js';
import { fail, startOf } from '../../compiler/diagnostics/diagnostic.js';
import type { Texts } from '../../compiler/diagnostics/locate.js';
import type { ExtensionHost } from '../../compiler/extensions/host.js';
import { isInside } from '../../compiler/inputs.js';
import type { Analysis, OpenOptions, OpenOutput, Project, TransformedModule } from '../../compiler/model.js';
import { createProject } from '../../compiler/project.js';

export class Session implements Texts {
  readonly #project: Project;
  #current: { readonly analysis: Analysis; readonly output: OpenOutput } | undefined;
  #extensions: ExtensionHost | undefined;
  /** All that any request has read. Never pruned: a failed analysis stops early, and reads less. */
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();

  constructor(
    readonly root: string,
    outDir: string,
    private readonly options: OpenOptions,
  ) {
    this.#project = createProject({ root, outDir, profiles: options.profiles, set: options.set });
  }

  get output(): OpenOutput {
    return this.#open().output;
  }

  textOf(file: string): string | undefined {
    return this.#open().analysis.textOf(file);
  }

  /** The project's files that start an application. */
  callers(): string[] {
    return new Users(this.#open().analysis.toolkit, true).callers();
  }

  /** Forgets a file that was added, changed or deleted. */
  invalidate(file: string): void {
    this.inputs();
    this.#project.invalidate(file);
    this.#current = undefined;
  }

  /** The files and the scanned folders that have been read. */
  inputs(): { readonly files: ReadonlySet<string>; readonly folders: ReadonlySet<string> } {
    for (const file of this.#current?.output.files() ?? []) this.#files.add(file);
    for (const folder of this.#current?.output.folders() ?? []) this.#folders.add(folder);
    return { files: this.#files, folders: this.#folders };
  }

  scans(file: string): boolean {
    return [...this.#folders].some((folder) => isInside(folder, file));
  }

  /** `code` is the file as the server has loaded it. Throws a `DiagnosticError`. */
  transform(file: string, code: string, isLibrary: boolean): TransformedModule | undefined {
    const isSeen = (): boolean => isLibrary || this.textOf(file) === code.replace(/^\ufeff/, '');
    // The watcher may be late, or off.
    if (!isSeen()) this.invalidate(file);
    const changed = this.output.transform(file);
    if (changed && !isSeen() && !wasJustSaved(file)) {
      fail('source-changed', startOf(file), 'another plugin changed this file before prewire saw it', {
        notes: ['prewire compiles the text that is on disk, so that change would be lost'],
        help: 'list prewire first among the plugins',
      });
    }
    return changed;
  }

  /** Ends the process that extensions run in. Another starts if one is called again. */
  close(): void {
    this.#extensions?.close();
  }

  #open(): { readonly analysis: Analysis; readonly output: OpenOutput } {
    if (this.#current) return this.#current;
    const analysis = this.#project.analyse([]);
    // An edit that declares nothing new leaves the same host, with the extensions loaded.
    if (this.#extensions !== analysis.toolkit.extensions) this.close();
    this.#extensions = analysis.toolkit.extensions;
    return (this.#current = { analysis, output: analysis.open(this.options) });
  }
}

/** Then the server read it before the save, and our newer text is the better one. */
function wasJustSaved(file: string): boolean {
  return Date.now() - (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()) < 1000;
}
