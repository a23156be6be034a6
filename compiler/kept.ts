import type { Location } from './diagnostics/diagnostic.js';
import { remember } from './memo.js';

/** A file, or something that is written in one. */
type Key = string | { readonly location: Location };

/**
 * - `declarations`: the answers never depend on the type of a constructor's parameter.
 * - `injections`: they may.
 */
export type Depth = 'declarations' | 'injections';

/** For each depth, the files whose answers an edit may have changed. */
export type Outdated = Readonly<Record<Depth, ReadonlySet<string>>>;

/**
 * Tables of answers that outlive an analysis. An answer belongs in one only if it follows from its key's file
 * and from what that file's imports lead to: never from configuration, other beans or an extension.
 */
export class Kept {
  readonly #tables = new Map<string, Table<Key, unknown>>();
  readonly #wholes = new Map<string, unknown>();
  /** By file, its keys in any table, so that forgetting takes time only for the files that are outdated. */
  readonly #keys = new Map<string, Set<Key>>();
  #answersGiven = 0;

  /** How many answers were ever put in, those that are since forgotten or of no more use included. */
  get answersGiven(): number {
    return this.#answersGiven;
  }

  /** The next analysis gets the same map for the same name, less what is outdated. */
  table<K extends Key, V>(name: string, depth: Depth = 'declarations'): Map<K, V> {
    const table: Map<Key, unknown> = remember(
      this.#tables,
      name,
      () => new Table(depth, (key) => this.#note(key)),
    );
    return table as Map<K, V>;
  }

  /** For something that no edit makes wrong. */
  whole<T>(name: string, make: () => T): T {
    return remember(this.#wholes, name, make) as T;
  }

  forget(outdated: Outdated): void {
    for (const table of this.#tables.values()) {
      for (const file of outdated[table.depth])
        for (const key of this.#keys.get(file) ?? []) table.delete(key);
    }
  }

  #note(key: Key): void {
    const file = typeof key === 'string' ? key : key.location.file;
    const keys = this.#keys.get(file);
    if (keys) keys.add(key);
    else this.#keys.set(file, new Set<Key>().add(key));
    this.#answersGiven++;
  }
}

class Table<K, V> extends Map<K, V> {
  constructor(
    readonly depth: Depth,
    private readonly note: (key: K) => void,
  ) {
    super();
  }

  override set(key: K, value: V): this {
    this.note(key);
    return super.set(key, value);
  }
}
