/** What a project carries from one analysis to the next, and how much of it each change leaves. */
import { realPath } from '../inputs.js';
import type { Libraries } from '../library/model.js';
import { openLibraries } from '../library/open.js';
import { ModuleCache, type Edit } from '../source/module-cache.js';
import { Knowledge } from './knowledge.js';

/** A test runner asks for one analysis for each test file, and each holds a whole graph. */
const KEPT_RESULTS = 8;

export interface Result {
  readonly hasErrors: boolean;
  /** Whether it depends on more of a source file than its summary holds. */
  dependsOnTextOf(file: string): boolean;
  /** Drops what was made from the files' text, after some of it has moved. */
  refresh(): void;
}

/**
 * | the change                                    | what is kept                                                  |
 * | --------------------------------------------- | ------------------------------------------------------------- |
 * | bodies, comments and spacing in source files  | whole results, with their positions corrected                 |
 * | any other edit of a source file               | the layout, and what is known of the files that it leaves be  |
 * | anything else: new files, folders, a tsconfig | the summaries of the other files                              |
 */
export class Memory<Made extends Result> {
  readonly cache = new ModuleCache();
  readonly #changed = new Set<string>();
  /** By the entries, the least recently used first. */
  readonly #results = new Map<string, Made>();
  readonly #knowledge = new Map<string, Knowledge>();
  #libraries: Libraries | undefined;

  constructor(private readonly root: string) {}

  get libraries(): Libraries {
    return (this.#libraries ??= openLibraries(this.root));
  }

  /** Nothing is read until the next result is asked for, by when a save may be complete. */
  invalidate(file: string): void {
    this.#changed.add(file);
  }

  result(entries: readonly string[], compute: (knowledge: Knowledge) => Made): Made {
    this.#takeChanges();
    const key = entries.join('\0');
    const result = takeOut(this.#results, key) ?? this.#compute(key, compute);
    // The remedy may lie where no watcher looks, as the installing of a package does.
    if (result.hasErrors) this.#forgetLayout();
    else putLast(this.#results, key, result);
    return result;
  }

  #compute(key: string, compute: (knowledge: Knowledge) => Made): Made {
    const earlier = takeOut(this.#knowledge, key);
    const knowledge = earlier?.update() ? earlier : new Knowledge();
    const result = compute(knowledge);
    if (knowledge.isDoubtful) return this.#compute(key, compute);
    putLast(this.#knowledge, key, knowledge);
    return result;
  }

  #takeChanges(): void {
    if (this.#changed.size === 0) return;
    const results = [...this.#results.values()];
    // A path may be a symlink, or lead through one, and what it leads to may be what has changed.
    const files = new Set([...this.#changed].flatMap((file) => [file, realPath(file)]));
    this.#changed.clear();
    const keepers = [...files].map((file) => {
      const edit = this.#take(file);
      return results.some((result) => result.dependsOnTextOf(file)) ? undefined : edit?.keepSummary;
    });
    if (results.length === 0 || !keepers.every((keep) => keep !== undefined)) return this.#results.clear();
    for (const keep of keepers) keep();
    for (const result of results) result.refresh();
  }

  #take(file: string): Edit | undefined {
    const edit = realPath(file) === file ? this.cache.reread(file) : undefined;
    if (edit?.isAmbient) this.#knowledge.clear();
    for (const knowledge of this.#knowledge.values()) knowledge.noteEdit(file);
    if (edit) return edit;
    this.cache.invalidate(file);
    this.#forgetLayout();
    return undefined;
  }

  #forgetLayout(): void {
    this.cache.forgetLayout();
    this.#libraries = undefined;
    this.#knowledge.clear();
  }
}

function takeOut<T>(map: Map<string, T>, key: string): T | undefined {
  const value = map.get(key);
  map.delete(key);
  return value;
}

function putLast<T>(map: Map<string, T>, key: string, value: T): void {
  map.set(key, value);
  if (map.size > KEPT_RESULTS) map.delete(map.keys().next().value!);
}
