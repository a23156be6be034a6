/**
 * Starts a rebuild in the watch mode of Rollup and Vite. Their watchers cannot be asked for new files in a
 * folder that holds the output, and Vite's not for a file that is yet to come. So ours watches the
 * compiler's inputs, and writes to a file that theirs watches.
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { realPath } from '../../compiler/inputs.js';
import { Watcher, type Watched } from './watcher.js';

/** The bundler misses a write that comes before it has begun to watch, so the write is repeated, ever more slowly. */
const REPEAT_MS = 250;

export class Rebuilds {
  readonly signalFile: string;
  readonly #watcher: Watcher;
  readonly #remove = (): void => fs.rmSync(path.dirname(this.signalFile), { recursive: true, force: true });
  #isBuilding = true;
  #signals = 0;

  constructor(root: string, watched: Watched) {
    this.signalFile = path.join(realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-'))), 'inputs');
    fs.writeFileSync(this.signalFile, '');
    process.once('exit', this.#remove);
    this.#watcher = new Watcher(root, watched);
    void this.#signalChanges();
  }

  buildStarted(): void {
    this.#isBuilding = true;
    this.#signals = 0;
  }

  buildEnded(): void {
    this.#isBuilding = false;
    this.#watcher.notify();
  }

  async close(): Promise<void> {
    await this.#watcher.close();
    process.off('exit', this.#remove);
    this.#remove();
  }

  async #signalChanges(): Promise<void> {
    while (await this.#watcher.changed()) {
      // A cleaner of temporary files may have been by.
      fs.mkdirSync(path.dirname(this.signalFile), { recursive: true });
      if (!this.#isBuilding) fs.writeFileSync(this.signalFile, String(++this.#signals));
      await sleep(REPEAT_MS * Math.max(this.#signals, 1), undefined, { ref: false });
    }
  }
}
