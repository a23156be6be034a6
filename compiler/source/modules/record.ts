import { remember } from '../../memo.js';
import type { Summary } from '../declarations.js';
import { Tsconfigs } from './tsconfig.js';

/** What an import means to a type or a constant. */
export type Meaning =
  | { readonly kind: 'module'; readonly file: string }
  /** It exists, but no file describes it. `id` is the same however it is imported. */
  | { readonly kind: 'untyped'; readonly id: string }
  | { readonly kind: 'missing' };

/** Which modules have been read, and which imports followed. It holds for as long as the layout of the files does. */
export class ModuleRecord {
  readonly read = new Set<string>();
  readonly loaded = new Map<string, Summary>();
  readonly tsconfigs = new Tsconfigs();
  /** By importer and specifier. One file can learn of another only through these, or through an ambient block. */
  readonly followed = new Map<string, Map<string, Meaning>>();
  /** The loaded modules that have ambient declarations, in the order of loading. */
  readonly withAmbient: Summary[] = [];
  /** The files that a search for an ambient declaration has found. */
  readonly searchedOut = new Set<string>();
  /** The files whose ambient blocks declare a name that was asked for. */
  readonly answering = new Set<string>();

  followedFrom(importer: string): Map<string, Meaning> {
    return remember(this.followed, importer, () => new Map());
  }

  /** For files that were edited. */
  forget(files: ReadonlySet<string>): void {
    for (const file of files) this.followed.delete(file);
    // A module is also listed under each symlink by which it was asked for.
    for (const [name, { file }] of this.loaded) if (files.has(file)) this.loaded.delete(name);
  }
}
