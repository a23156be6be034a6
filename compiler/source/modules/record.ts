import { append, remember } from '../../memo.js';
import type { Summary } from '../declarations.js';
import { Tsconfigs } from './tsconfig.js';

/** What an import means to a type or a constant. */
export type Meaning =
  | { readonly kind: 'module'; readonly file: string }
  /** It exists, but no file describes it. `id` is the same however it is imported. */
  | { readonly kind: 'untyped'; readonly id: string }
  | { readonly kind: 'missing' };

export interface Importer {
  readonly file: string;
  readonly specifier: string;
}

/** Which modules have been read, and which imports followed. It holds for as long as the layout of the files does. */
export class ModuleRecord {
  readonly read = new Set<string>();
  readonly loaded = new Map<string, Summary>();
  readonly tsconfigs = new Tsconfigs();
  /** By the imported file. One file can learn of another only through these, or through an ambient block. */
  readonly importers = new Map<string, Importer[]>();
  /** The files that have an import which led nowhere. */
  readonly unsettled = new Set<string>();
  /** The loaded modules that have ambient declarations, in the order of loading. */
  readonly withAmbient: Summary[] = [];
  /** The files that a search for an ambient declaration has found. */
  readonly searchedOut = new Set<string>();
  /** The files whose ambient blocks declare a name that was asked for. */
  readonly answering = new Set<string>();
  /** By importer and specifier. */
  readonly #meanings = new Map<string, Map<string, Meaning>>();

  /** What an import means. `find` is asked the first time, and for as long as it leads nowhere. */
  follow(specifier: string, importer: string, find: () => Meaning): Meaning {
    const known = this.#meanings.get(importer)?.get(specifier);
    if (known) return known;
    const meaning = find();
    if (meaning.kind === 'missing') this.unsettled.add(importer);
    else remember(this.#meanings, importer, () => new Map()).set(specifier, meaning);
    if (meaning.kind === 'module') append(this.importers, meaning.file, { file: importer, specifier });
    return meaning;
  }

  /** For files that were edited. */
  forget(files: ReadonlySet<string>): void {
    for (const file of files) {
      for (const meaning of this.#meanings.get(file)?.values() ?? []) {
        if (meaning.kind !== 'module') continue;
        const others = this.importers.get(meaning.file)!.filter((importer) => importer.file !== file);
        this.importers.set(meaning.file, others);
      }
      this.#meanings.delete(file);
      this.unsettled.delete(file);
    }
    // A module is also listed under each symlink by which it was asked for.
    this.loaded.forEach(({ file }, name) => files.has(file) && this.loaded.delete(name));
  }
}
