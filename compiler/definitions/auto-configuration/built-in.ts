/** prewire's own starters are installed wherever prewire is, so they apply only where they are imported. */
import path from 'node:path';
import type { Kept } from '../../kept.js';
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

/** The modules that a file imports, and those from which it imports only types. */
interface Targets {
  readonly values: string[];
  readonly types: string[];
}

export class BuiltIns {
  readonly #targets: Map<string, Targets>;
  readonly #imports = new Map<string, readonly string[]>();
  /** The starters' entries met so far, each with the files that lead to it. */
  readonly #entries = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly sources: Sources,
    private readonly libraries: Libraries,
    kept: Kept,
  ) {
    this.#targets = kept.table('targets of imports');
  }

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

  #importsOf(file: string): readonly string[] {
    return remember(this.#imports, file, () => {
      const { values, types } = remember(this.#targets, file, () => this.#targetsOf(file));
      return types.length > 0 ? [...values, ...types.filter((target) => this.#mayLeadOn(target))] : values;
    });
  }

  /** What cannot be read is reported by the stages that need it. */
  #targetsOf(file: string): Targets {
    const targets: Targets = { values: [], types: [] };
    const module = quietly(() => this.sources.module(file));
    if (module?.kind !== 'source' && module?.kind !== 'library') return targets;
    for (const { specifier, kind } of module.imports) {
      const target = quietly(() => this.sources.resolveImport(specifier, file));
      if (target?.kind === 'module') (kind === 'type' ? targets.types : targets.values).push(target.file);
    }
    return targets;
  }

  #mayLeadOn(file: string): boolean {
    return ENTRY.test(file) || this.#imports.has(file) || MAY_LEAD_ON.test(this.sources.read(file) ?? '');
  }
}
