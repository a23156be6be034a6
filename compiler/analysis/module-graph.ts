import fs from 'node:fs';
import path from 'node:path';
import { error } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { Kept } from '../kept.js';
import { append, reach, remember } from '../memo.js';
import type { Module } from '../source/model.js';
import type { Sources } from '../source/sources.js';

/** A file, with its module if that is the project's or a starter's, and the files that it loads. */
interface Loader {
  readonly module: Module | undefined;
  readonly imports: readonly string[];
}

/** Which of the project's and the starters' modules import which. Files that do not parse are reported. */
export class ModuleGraph {
  readonly #loaders: Map<string, Loader>;
  readonly #closures = new Map<string, readonly Module[]>();
  readonly #walks: (readonly Module[])[] = [];

  constructor(
    private readonly sources: Sources,
    private readonly problems: Problems,
    kept = new Kept(),
  ) {
    this.#loaders = kept.table('loaders');
  }

  /** The modules that running these files can load, themselves included. */
  closure(files: Iterable<string>): readonly Module[] {
    const found = new Set(files);
    const [only] = found;
    // Several stages ask about each entry.
    return found.size === 1 ? remember(this.#closures, only!, () => this.#walk(found)) : this.#walk(found);
  }

  /** Those of `modules` from which `file` is reached, itself included. */
  importersOf(file: string, modules: readonly Module[]): Set<string> {
    const importers = new Map<string, string[]>();
    for (const module of modules)
      for (const target of this.#loader(module.file).imports) append(importers, target, module.file);
    return reach([file], (target) => importers.get(target) ?? []);
  }

  /** Every module met so far. */
  seen(): Module[] {
    const seen = new Set<Module>();
    for (const modules of this.#walks) for (const module of modules) seen.add(module);
    return [...seen];
  }

  /** Level by level, so that the files of each can be parsed together. */
  #walk(found: Set<string>): Module[] {
    const modules: Module[] = [];
    for (let level = [...found]; level.length > 0;) {
      this.sources.preload(level.filter((file) => !this.#loaders.has(file)));
      const next: string[] = [];
      for (const file of level) {
        const { module, imports } = this.#loader(file);
        if (module) modules.push(module);
        for (const target of imports) if (!found.has(target) && found.add(target)) next.push(target);
      }
      level = next;
    }
    this.#walks.push(modules);
    return modules;
  }

  #loader(file: string): Loader {
    let loader = this.#loaders.get(file);
    if (!loader) this.#loaders.set(file, (loader = this.#read(file)));
    return loader;
  }

  #read(file: string): Loader {
    const module = this.problems.attempt(() => this.sources.module(file));
    if (module?.kind !== 'source' && module?.kind !== 'library') return { module: undefined, imports: [] };
    const imports: string[] = [];
    for (const { specifier, kind, location } of module.imports) {
      if (kind === 'type') continue;
      const target = this.problems.attempt(() => this.sources.resolveImport(specifier, file));
      if (target?.kind === 'module') imports.push(target.file);
      else if (target?.kind === 'missing' && module.kind === 'source' && this.#isOwnPath(specifier, file))
        this.problems.report(error('unresolved-import', location, `cannot find '${specifier}'`));
    }
    return { module, imports };
  }

  /** A bare specifier may be a bundler's alias or be used only by code that is off, so the bundler judges it. */
  #isOwnPath(specifier: string, importer: string): boolean {
    if (!/^\.\.?\//.test(specifier) || /[?#]/.test(specifier)) return false;
    const stem = path.resolve(importer, '..', specifier).replace(/\.[cm]?js$/, '');
    return !['.d.ts', '.d.mts', '.d.cts', '/index.d.ts'].some((ending) => fs.existsSync(stem + ending));
  }
}
