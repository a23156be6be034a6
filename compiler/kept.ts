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
  readonly #tables = new Map<string, { readonly depth: Depth; readonly answers: Map<Key, unknown> }>();
  readonly #wholes = new Map<string, unknown>();

  /** The next analysis gets the same map for the same name, less what is outdated. */
  table<K extends Key, V>(name: string, depth: Depth = 'declarations'): Map<K, V> {
    return remember(this.#tables, name, () => ({ depth, answers: new Map() })).answers as Map<K, V>;
  }

  /** For something that no edit makes wrong. It is made anew once it is not worth keeping. */
  whole<T>(name: string, make: () => T, isWorthKeeping: (value: T) => boolean): T {
    const known = this.#wholes.get(name) as T | undefined;
    const value = known !== undefined && isWorthKeeping(known) ? known : make();
    this.#wholes.set(name, value);
    return value;
  }

  forget(outdated: Outdated): void {
    for (const { depth, answers } of this.#tables.values()) {
      const files = outdated[depth];
      answers.forEach(
        (_, key) => files.has(typeof key === 'string' ? key : key.location.file) && answers.delete(key),
      );
    }
  }
}
