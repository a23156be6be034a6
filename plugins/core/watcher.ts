import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { watch, type FSWatcher } from 'chokidar';
import { CODE_FILE, isInside, realPath } from '../../compiler/inputs.js';
import { statOf, type Snapshot } from './snapshot.js';

/** A save is several events, and a checkout thousands. The look waits for a pause, but not for ever. */
const PAUSE_MS = 10;
const MAX_PAUSES = 30;
const POLL_MS = 500;

export interface Watched {
  readonly snapshot: Snapshot;
  /** Looks at the disk. True when the last build is out of date. */
  update(): boolean;
}

/** Waits until a build is out of date. It watches folders and no files, so an editor may replace those. */
export class Watcher {
  readonly #root: string;
  readonly #watched: Watched;
  #events: FSWatcher | undefined;
  /** Tells whether `#events` is on the right folders. */
  #signature = '';
  #poll: NodeJS.Timeout | undefined;
  #hasEvents = false;
  #isClosed = false;
  #wake: (() => void) | undefined;

  constructor(root: string, watched: Watched) {
    this.#root = root;
    this.#watched = watched;
  }

  /** False when the watcher was closed instead. One call at a time. */
  async changed(): Promise<boolean> {
    // The first look is for what happened during the build, or before a folder was watched.
    while (!this.#isClosed) {
      this.#hasEvents = false;
      if (this.#watched.update()) return true;
      if (await this.#follow()) continue;
      if (!this.#hasEvents && !this.#isClosed) await new Promise<void>((resolve) => (this.#wake = resolve));
      await this.#pause();
    }
    return false;
  }

  /** Makes `changed` look again, as it must when the snapshot has taken in other files. */
  notify(): void {
    this.#hasEvents = true;
    this.#wake?.();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#poll);
    this.notify();
    await this.#events?.close();
  }

  async #pause(): Promise<void> {
    for (let count = 0; this.#hasEvents && count < MAX_PAUSES; count++) {
      this.#hasEvents = false;
      await sleep(PAUSE_MS);
    }
  }

  /** True when it had to watch other folders than before. */
  async #follow(): Promise<boolean> {
    const folders = this.#folders();
    const signature = [...folders].flat().join('\0');
    if (signature === this.#signature) return false;
    this.#signature = signature;
    await this.#events?.close();
    if (this.#isClosed) return true;
    const events = (this.#events = watch([...folders.keys()], {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file) => !folders.has(path.normalize(file)),
    }));
    // The other events leave out a second save that comes soon after the first.
    events.on('raw', (kind, name, details) => {
      const { watchedPath = '' } = details as { watchedPath?: string };
      const file = path.join(watchedPath, name ?? '');
      // A folder that is made anew can have its old number and, on some systems, no time of birth.
      if (kind === 'rename' && folders.has(file)) this.#signature = '';
      if (kind !== 'change' || !name || this.#mayMatter(file)) this.notify();
    });
    // The system may have run out of watches, or the folder be on a mount that gives no events.
    events.on('error', () => this.#startPolling());
    if (events.options.usePolling) this.#startPolling();
    // It never gets ready if a folder goes at the wrong moment.
    await Promise.race([
      new Promise<void>((resolve) => events.once('ready', () => resolve())),
      sleep(POLL_MS, undefined, { ref: false }),
    ]);
    events.once('ready', () => this.notify());
    return true;
  }

  /** Spares a look for each line that the application writes to a log file. */
  #mayMatter(file: string): boolean {
    return this.#watched.snapshot.has(file) || this.#linkTargets().includes(file);
  }

  #startPolling(): void {
    if (!this.#isClosed) this.#poll ??= setInterval(() => this.notify(), POLL_MS);
  }

  /** Code is named by its real path already, but a configuration file may be a link. */
  #linkTargets(): string[] {
    return this.#watched.snapshot
      .files()
      .filter((file) => !CODE_FILE.test(file))
      .map(realPath);
  }

  /** Each existing folder in which a change could show, with what tells it from a later one of that name. */
  #folders(): Map<string, string> {
    const { snapshot } = this.#watched;
    const parents = [...snapshot.files(), ...this.#linkTargets()].map((file) => path.dirname(file));
    const wanted = new Set([this.#root, ...parents, ...snapshot.listedFolders()]);
    const folders: [string, string][] = [];
    for (const folder of wanted) {
      const stats = statOf(folder);
      const isThere = stats?.isDirectory() === true;
      if (isThere) folders.push([folder, String(stats.ino)]);
      if (!isThere || (folder !== this.#root && isInside(this.#root, folder)))
        wanted.add(path.dirname(folder));
    }
    return new Map(folders.sort());
  }
}
