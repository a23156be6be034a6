import fs from 'node:fs';
import path from 'node:path';
import { error } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { Kept } from '../kept.js';
import { append, reach, remember } from '../memo.js';
import type { Module } from '../source/model.js';
import type { Sources } from '../source/sources.js';

/** Which of the project's and the starters' modules import which. Files that do not parse are reported. */
export class ModuleGraph {
  readonly #modules = new Map<string, Module | undefined>();
  readonly #closures = new Map<string, readonly Module[]>();
  readonly #imports: Map<string, readonly string[]>;

  constructor(
    private readonly sources: Sources,
    private readonly problems: Problems,
    kept = new Kept(),
  ) {
    this.#imports = kept.table('imports');
  }

  /** The modules that running these files can load, themselves included. */
  closure(files: Iterable<string>): readonly Module[] {
    const found = new Set(files);
    const [only] = found;
    // Several stages ask about each entry.
    return found.size === 1 ? remember(this.#closures, only!, () => this.#walk(found)) : this.#walk(found);
  }

  #walk(found: Set<string>): Module[] {
    for (let level = [...found]; level.length > 0;) {
      this.sources.preload(level.filter((file) => !this.#imports.has(file)));
      const next: string[] = [];
      for (const file of level) {
        for (const target of this.#importsOf(file))
          if (!found.has(target) && found.add(target)) next.push(target);
      }
      level = next;
    }
    return [...found].map((file) => this.#module(file)).filter((module) => module !== undefined);
  }

  /** Those of `modules` from which `file` is reached, itself included. */
  importersOf(file: string, modules: readonly Module[]): Set<string> {
    const importers = new Map<string, string[]>();
    for (const module of modules)
      for (const target of this.#importsOf(module.file)) append(importers, target, module.file);
    return reach([file], (target) => importers.get(target) ?? []);
  }

  /** Every module met so far. */
  seen(): Module[] {
    return [...this.#modules.values()].filter((module) => module !== undefined);
  }

  #module(file: string): Module | undefined {
    return remember(this.#modules, file, () => {
      const module = this.problems.attempt(() => this.sources.module(file));
      return module?.kind === 'source' || module?.kind === 'library' ? module : undefined;
    });
  }

  #importsOf(file: string): readonly string[] {
    return remember(this.#imports, file, () => {
      const module = this.#module(file);
      return (module?.imports ?? []).flatMap(({ specifier, kind, location }) => {
        const target =
          kind === 'type'
            ? undefined
            : this.problems.attempt(() => this.sources.resolveImport(specifier, file));
        if (target?.kind === 'missing' && module?.kind === 'source' && this.#isOwnPath(specifier, file)) {
          this.problems.report(error('unresolved-import', location, `cannot find '${specifier}'`));
        }
        return target?.kind === 'module' ? target.file : [];
      });
    });
  }

  /** A bare specifier may be a bundler's alias or be used only by code that is off, so the bundler judges it. */
  #isOwnPath(specifier: string, importer: string): boolean {
    if (!/^\.\.?\//.test(specifier) || /[?#]/.test(specifier)) return false;
    const stem = path.resolve(importer, '..', specifier).replace(/\.[cm]?js$/, '');
    return !['.d.ts', '.d.mts', '.d.cts', '/index.d.ts'].some((ending) => fs.existsSync(stem + ending));
  }
}
