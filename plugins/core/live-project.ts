import path from 'node:path';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import type { Analysis, Project, ProjectOptions } from '../../compiler/model.js';
import { createProject } from '../../compiler/project.js';
import { Snapshot } from './snapshot.js';

/** After an install any package may differ, also one that was looked for and not found. */
export const INSTALL_RECORDS = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'];
const MAX_TRIES = 3;

/** A project that is analysed again and again, and finds out by itself which files have changed in between. */
export class LiveProject {
  readonly snapshot: Snapshot;
  readonly #options: ProjectOptions;
  readonly #installRecords: readonly string[];
  readonly #changed = new Set<string>();
  readonly #dropped = new Set<string>();
  /** Undefined when nothing that it remembers can be trusted. */
  #project: Project | undefined;
  #analysis: Analysis | undefined;
  #inputs = { since: 0, files: new Set<string>(), folders: new Set<string>() };

  /** `outputs` are files that the build writes outside its output folder. */
  constructor(options: ProjectOptions, outputs: readonly string[] = []) {
    this.#options = options;
    this.#installRecords = INSTALL_RECORDS.map((name) => path.join(options.root, name));
    this.snapshot = new Snapshot(options.outDir === undefined ? outputs : [options.outDir, ...outputs]);
  }

  /** Looks at the disk. True when the last analysis is out of date. */
  update(): boolean {
    // Transforming reads files that analysing did not.
    this.include(this.#analysis?.toolkit.sources.filesRead() ?? []);
    const { files, folders } = this.#inputs;
    for (const file of this.snapshot.keepOnly(files, folders)) this.#dropped.add(file);
    for (const file of this.snapshot.refresh()) this.#changed.add(file);
    return this.#changed.size > 0 || this.#project === undefined;
  }

  /** Takes in the changes that `update` has found. */
  analyse(entries: readonly string[]): Analysis {
    const isInstalled = this.#installRecords.some((file) => this.#changed.has(file));
    const project = (this.#project =
      (isInstalled ? undefined : this.#project) ?? createProject(this.#options));
    for (const file of [...this.#changed, ...this.#dropped]) project.invalidate(file);
    this.#changed.clear();
    this.#dropped.clear();
    this.#inputs = { since: Date.now(), files: new Set(), folders: new Set() };
    this.include([...entries, ...this.#installRecords]);
    const analysis = (this.#analysis = project.analyse(entries));
    this.include(analysis.files, analysis.folders);
    if (analysis.hasErrors) this.includeRemedies(analysis.diagnostics, (file) => analysis.textOf(file));
    return analysis;
  }

  /**
   * For a bundler whose own watcher starts only after the analysis, and would miss a save that came during
   * it. Files that never stop changing must not hold the build up, though.
   */
  analyseSettled(entries: readonly string[]): Analysis {
    this.update();
    for (let tries = 1; ; tries++) {
      const analysis = this.analyse(entries);
      if (tries === MAX_TRIES || !this.update()) return analysis;
    }
  }

  /** For a build that failed before it came to analysing. The next change starts from nothing. */
  skip(): void {
    this.update();
    this.#changed.clear();
    this.#project = createProject(this.#options);
  }

  /** For a build that threw. What it has read is not known, so any code in the project counts. */
  abandon(): void {
    this.#analysis = undefined;
    this.#project = createProject(this.#options);
    this.include([], [this.#options.root]);
  }

  /** Adds to the inputs of the current build. */
  include(files: readonly string[], folders: readonly string[] = []): void {
    for (const file of files) this.#inputs.files.add(file);
    for (const folder of folders) this.#inputs.folders.add(folder);
    if (!this.snapshot.add(files, folders, this.#inputs.since)) this.#project = undefined;
  }

  /** What ends an error may be a file that no build has read yet, so any code in the project counts. */
  includeRemedies(diagnostics: readonly Diagnostic[], textOf: (file: string) => string | undefined): void {
    const { root } = this.#options;
    const files = diagnostics.flatMap(({ code, location, cause }) => {
      const { file, start, end } = cause ?? location;
      const specifier = (cause || code === 'unresolved-import') && textOf(file)?.slice(start + 1, end - 1);
      return specifier ? [file, ...candidatesFor(specifier, file, root)] : [file];
    });
    this.include(files, [root]);
  }
}

function candidatesFor(specifier: string, importer: string, root: string): string[] {
  if (!specifier.startsWith('.')) {
    const name = specifier.split('/').slice(0, specifier.startsWith('@') ? 2 : 1);
    return ['package.json', 'index.js'].map((file) => path.join(root, 'node_modules', ...name, file));
  }
  const named = path.resolve(importer, '..', specifier);
  const stems = [named.replace(/\.[cm]?jsx?$/, ''), path.join(named, 'index')];
  return [named, ...stems.flatMap((stem) => ['ts', 'tsx', 'mts', 'js'].map((ending) => `${stem}.${ending}`))];
}
