/** Without entries, it takes a search to find the calls that start a context, or that ask one. */
import path from 'node:path';
import { glob } from '../../glob.js';
import type { Toolkit } from '../../definitions/toolkit.js';
import { Problems } from '../../diagnostics/problems.js';
import { reach, remember } from '../../memo.js';
import type { Module } from '../../source/model.js';
import { Calls } from '../calls.js';
import { callsOf } from './test-call.js';

const CODE = ['**/*.{ts,tsx,mts,cts,js,jsx,mjs}'];
const NOT_SOURCE = ['**/node_modules', '**/dist', 'coverage', '**/*.d.{ts,mts,cts}'];
const TESTS = ['**/*.{test,spec}.*', '**/__tests__'];

export class Users {
  /** Mistakes in these files are reported when they are loaded. */
  readonly #ignored = new Problems();
  readonly #importers = new Map<string, string[]>();
  #files: string[] | undefined;
  #hasLookups: boolean | undefined;

  constructor(
    private readonly toolkit: Toolkit,
    private readonly withTests: boolean,
  ) {}

  /** The files that lead to `file` by their imports, where the project has any `lookup`. */
  of(file: string): string[] {
    const calls = new Calls({ ...this.toolkit, problems: this.#ignored });
    this.#hasLookups ??= this.#mentioning('lookup').some((module) => calls.in(module).lookups.length > 0);
    return this.#hasLookups ? [...reach([file], (target) => this.#importersOf(target))] : [];
  }

  /** The files that start an application, for a test or otherwise. */
  callers(): string[] {
    const { sources } = this.toolkit;
    const calls = new Calls({ ...this.toolkit, problems: this.#ignored });
    const isCaller = (module: Module): boolean =>
      calls.in(module).starts.length + callsOf(sources, module, 'runTest').length > 0;
    return [...new Set([...this.#mentioning('run'), ...this.#mentioning('toHandler')])]
      .filter((module) => this.#ignored.attempt(() => isCaller(module)))
      .map(({ file }) => file);
  }

  #importersOf(file: string): string[] {
    const { sources } = this.toolkit;
    const leadsHere = (specifier: string, importer: string): boolean => {
      const target = this.#ignored.attempt(() => sources.resolveImport(specifier, importer));
      return target?.kind === 'module' && target.file === file;
    };
    const { name } = path.parse(file);
    return remember(this.#importers, file, () =>
      // A folder's index is imported without its name.
      this.#mentioning(name === 'index' ? '' : name)
        .filter((module) =>
          module.imports.some(({ specifier, kind }) => kind !== 'type' && leadsHere(specifier, module.file)),
        )
        .map((module) => module.file),
    );
  }

  #mentioning(word: string): Module[] {
    const { sources } = this.toolkit;
    const ignore = [...NOT_SOURCE, ...(this.withTests ? [] : TESTS)];
    this.#files ??= glob(CODE, {
      cwd: sources.root,
      ignore,
      followSymbolicLinks: false,
      suppressErrors: true,
    })
      .map((file) => path.join(sources.root, file))
      .sort();
    return this.#files
      .filter((file) => sources.textOf(file)?.includes(word))
      .flatMap((file) => this.#ignored.attempt(() => sources.module(file)) ?? []);
  }
}
