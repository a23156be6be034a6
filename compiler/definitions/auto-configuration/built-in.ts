/** prewire's own starters are installed wherever prewire is, so they apply only where they are imported. */
import path from 'node:path';
import type { Libraries, Library } from '../../library/model.js';
import { append, reach, remember } from '../../memo.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';

const ENTRY = /[\\/]starters[\\/][a-z]+[\\/]index\.js$/;

/** A file of types is parsed only if it could pass a starter on. */
const MAY_LEAD_ON = /prewire\/|\bexport\b[^;=(]*\bfrom\b/;

export interface BuiltIn {
  readonly library: Library;
  readonly folder: string;
}

export class BuiltIns {
  readonly #imports = new Map<string, readonly string[]>();
  /** The starters' entries met so far, each with the files that lead to it. */
  readonly #entries = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly sources: Sources,
    private readonly libraries: Libraries,
  ) {}

  importedBy(files: Iterable<string>): BuiltIn[] {
    const given = [...files];
    this.#explore(given);
    return [...this.#entries]
      .filter(([, importers]) => given.some((file) => importers.has(file)))
      .map(([file]) => file)
      .sort()
      .flatMap((file) => {
        const library = this.libraries.describing(file)?.library;
        return library?.name === 'prewire' ? { library, folder: path.dirname(file) + path.sep } : [];
      });
  }

  /** Every combination of switches asks about much the same files, and only new ones cost anything. */
  #explore(files: readonly string[]): void {
    const fresh = files.filter((file) => !this.#imports.has(file));
    if (fresh.length === 0) return;
    reach(fresh, (file) => this.#importsOf(file).filter((target) => !this.#imports.has(target)));
    const entries = [...this.#imports.keys()].filter((file) => ENTRY.test(file));
    if (entries.length === 0) return;
    const importers = new Map<string, string[]>();
    for (const [file, targets] of this.#imports)
      for (const target of targets) append(importers, target, file);
    for (const file of entries)
      this.#entries.set(
        file,
        reach([file], (target) => importers.get(target) ?? []),
      );
  }

  /** What cannot be read is reported by the stages that need it. */
  #importsOf(file: string): readonly string[] {
    return remember(this.#imports, file, () => {
      const module = quietly(() => this.sources.module(file));
      if (module?.kind !== 'source' && module?.kind !== 'library') return [];
      return module.imports.flatMap(({ specifier, kind }) => {
        const target = quietly(() => this.sources.resolveImport(specifier, file));
        if (target?.kind !== 'module') return [];
        return kind !== 'type' || this.#mayLeadOn(target.file) ? target.file : [];
      });
    });
  }

  #mayLeadOn(file: string): boolean {
    return ENTRY.test(file) || this.#imports.has(file) || MAY_LEAD_ON.test(this.sources.read(file) ?? '');
  }
}
