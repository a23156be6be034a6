/**
 * What the inputs of a build looked like, so that changes are found by comparing. File events only say when
 * to look: they get lost, merged and reordered, and esbuild gives none.
 */
import fs from 'node:fs';
import path from 'node:path';
import { CODE_FILE, realPath } from '../../compiler/inputs.js';

const SKIPPED_NAME = /^\.|^(?:node_modules|__tests__)$|\.(?:test|spec)\.[^.]+$/;
const SETTINGS_FILE = /^(?:package|tsconfig.*)\.json$/;

/** The coarsest file systems count time in steps of two seconds, and the others in a few milliseconds. */
const COARSE_TICK_MS = 2000;
const FINE_TICK_MS = 10;
const MAX_COMPARED_BYTES = 1 << 20;

interface Stamp {
  /** Undefined when nothing is there. */
  readonly stats: fs.Stats | undefined;
  /** Of a file so fresh that another write could leave its times as they are. */
  readonly content: string | undefined;
}

interface Tree {
  readonly files: string[];
  readonly folders: Set<string>;
}

export class Snapshot {
  readonly #stamps = new Map<string, Stamp>();
  readonly #trees = new Map<string, Tree>();
  readonly #ignored: ReadonlySet<string>;

  /** `ignored` are the build's own outputs. */
  constructor(ignored: readonly string[]) {
    this.#ignored = new Set(ignored);
  }

  /**
   * Adds files, which need not exist, and folders with all the code below them. They were read at some time
   * after `since`. False when one of them may have changed between then and now.
   */
  add(files: Iterable<string>, folders: Iterable<string>, since: number): boolean {
    const trees = [...folders].flatMap((folder) => {
      if (this.#trees.has(folder)) return [];
      this.#trees.set(folder, this.#list(folder));
      return this.#trees.get(folder)!;
    });
    let isSure = trees.every((tree) => [...tree.folders].every((folder) => !changedSince(folder, since)));
    for (const file of [...files, ...trees.flatMap((tree) => tree.files)]) {
      if (this.#stamps.has(file)) continue;
      const stamp = stampOf(file, statOf(file));
      this.#stamps.set(file, stamp);
      if (changedSince(file, since, stamp.stats)) isSure = false;
    }
    return isSure;
  }

  /** Gives the files that it lets go. */
  keepOnly(files: ReadonlySet<string>, folders: ReadonlySet<string>): string[] {
    for (const folder of this.#trees.keys()) if (!folders.has(folder)) this.#trees.delete(folder);
    const listed = new Set([...this.#trees.values()].flatMap((tree) => tree.files));
    const dropped = [...this.#stamps.keys()].filter((file) => !files.has(file) && !listed.has(file));
    for (const file of dropped) this.#stamps.delete(file);
    return dropped;
  }

  /** Looks at the disk again, and gives the files that were added, changed or deleted since the last look. */
  refresh(): string[] {
    for (const folder of this.#trees.keys()) {
      const tree = this.#list(folder);
      this.#trees.set(folder, tree);
      for (const file of tree.files) {
        if (!this.#stamps.has(file)) this.#stamps.set(file, { stats: undefined, content: undefined });
      }
    }
    const changed: string[] = [];
    for (const [file, before] of this.#stamps) {
      const stats = statOf(file);
      const looksSame = isSame(before.stats, stats);
      if (looksSame && before.content === undefined) continue;
      const now = stampOf(file, stats);
      this.#stamps.set(file, now);
      if (!looksSame || before.content !== (now.content ?? contentOf(file))) changed.push(file);
    }
    return changed;
  }

  has(file: string): boolean {
    return this.#stamps.has(file);
  }

  files(): string[] {
    return [...this.#stamps.keys()];
  }

  /** The folders in which a new file matters, each by itself and not with those below it. */
  listedFolders(): string[] {
    return [...new Set([...this.#trees.values()].flatMap((tree) => [...tree.folders]))];
  }

  #list(top: string): Tree {
    const tree: Tree = { files: [], folders: new Set([realPath(top)]) };
    for (const folder of tree.folders) {
      for (const entry of entriesIn(folder)) {
        if (SKIPPED_NAME.test(entry.name)) continue;
        const named = folder + path.sep + entry.name;
        const file = entry.isSymbolicLink() ? realPath(named) : named;
        if (this.#ignored.has(file)) continue;
        if (entry.isSymbolicLink() ? statOf(file)?.isDirectory() : entry.isDirectory())
          tree.folders.add(file);
        else if (CODE_FILE.test(entry.name) || SETTINGS_FILE.test(entry.name)) tree.files.push(named, file);
      }
    }
    return tree;
  }
}

/** Undefined for whatever cannot be reached. The build says why, if it matters. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function contentOf(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'latin1');
  } catch {
    return undefined;
  }
}

function stampOf(file: string, stats: fs.Stats | undefined): Stamp {
  const isFresh = stats?.isFile() && stats.size < MAX_COMPARED_BYTES && isAfter(stats, Date.now());
  return { stats, content: isFresh ? contentOf(file) : undefined };
}

function isSame(a: fs.Stats | undefined, b: fs.Stats | undefined): boolean {
  if (!a || !b) return a === b;
  if (a.isDirectory()) return b.isDirectory();
  return a.ctimeMs === b.ctimeMs && a.mtimeMs === b.mtimeMs && a.size === b.size && a.ino === b.ino;
}

/** A deletion shows only in the time of the folder above. */
function changedSince(file: string, since: number, stats = statOf(file)): boolean {
  if (stats) return isAfter(stats, since);
  return path.dirname(file) !== file && changedSince(path.dirname(file), since);
}

function isAfter({ ctimeMs }: fs.Stats, time: number): boolean {
  return ctimeMs >= time - (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS);
}
