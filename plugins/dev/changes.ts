/** Turns a watcher's events into bursts, so that a hundred saves at once cost one reload. */
import fs from 'node:fs';
import type { FSWatcher } from 'vite';
import { realPath } from '../../compiler/inputs.js';

export type ChangeKind = 'add' | 'change' | 'unlink';

export interface ChangeListener {
  /** Called at once for each event. Gives whether the file matters. */
  changed(file: string, kind: ChangeKind, isFirst: boolean): boolean;
  /** Called when files that matter have stopped changing. */
  settled(): void;
}

const KINDS: readonly ChangeKind[] = ['add', 'change', 'unlink'];
/** Under the 100 ms that vitest waits before it reruns. */
const QUIET_MS = 40;
/** Vite's watcher drops a change that comes within 50 ms of another, as the rest of a half-saved file may. */
const RECHECK_MS = 120;

export class Changes {
  readonly #rechecks = new Map<string, NodeJS.Timeout>();
  readonly #handlers = KINDS.map((kind) => [kind, (file: string) => this.#handle(file, kind)] as const);
  #quiet: NodeJS.Timeout | undefined;
  #isAnnouncing = false;

  constructor(
    readonly watcher: FSWatcher,
    private readonly listener: ChangeListener,
  ) {
    for (const [kind, handler] of this.#handlers) watcher.on(kind, handler);
  }

  /** Has the watcher's other listeners treat a file as changed. */
  announce(file: string): void {
    this.#isAnnouncing = true;
    try {
      this.watcher.emit('change', file);
    } finally {
      this.#isAnnouncing = false;
    }
  }

  close(): void {
    for (const [kind, handler] of this.#handlers) this.watcher.off(kind, handler);
    for (const timer of [this.#quiet, ...this.#rechecks.values()]) clearTimeout(timer);
  }

  #handle(file: string, kind: ChangeKind): void {
    if (this.#isAnnouncing) return;
    const seen = stampOf(file);
    if (!this.listener.changed(realPath(file), kind, this.#quiet === undefined)) return;
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(() => {
      this.#quiet = undefined;
      this.listener.settled();
    }, QUIET_MS);
    this.#recheck(file, seen);
  }

  #recheck(file: string, seen: string | undefined): void {
    clearTimeout(this.#rechecks.get(file));
    const check = (): void => {
      this.#rechecks.delete(file);
      const now = stampOf(file);
      if (now !== seen) this.watcher.emit(now === undefined ? 'unlink' : 'change', file);
    };
    this.#rechecks.set(file, setTimeout(check, RECHECK_MS));
  }
}

/** Differs after each save of the file. */
export function stampOf(file: string): string | undefined {
  try {
    const { mtimeMs, size } = fs.statSync(file);
    return `${mtimeMs} ${size}`;
  } catch {
    return undefined;
  }
}
