import type { Watched } from '../../plugins/core/watcher.js';
import type { Outcome } from '../outcome.js';

/** Something that is built again and again, and knows when its last build is out of date. */
export interface Subject extends Watched {
  readonly root: string;
  /** Takes in the changes that `update` has found. */
  build(): Promise<Outcome>;
}

/** Words the time since `start` was last called. */
export class Stopwatch {
  #startedAt = 0;

  start(): void {
    this.#startedAt = performance.now();
  }

  readonly read = (): string => `${((performance.now() - this.#startedAt) / 1000).toFixed(2)} s`;
}
