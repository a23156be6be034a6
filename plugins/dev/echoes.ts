/** A watcher may tell of one save twice, too far apart for one burst. Its errors are worth printing once. */
import { stampOf } from './changes.js';

export class Echoes {
  #message: string | undefined;
  #stamps = new Map<string, string | undefined>();

  /** False if the last message was the same, and followed the same saves of these files. */
  isNews(message: string, files: ReadonlySet<string>): boolean {
    const stamps = new Map([...files].map((file) => [file, stampOf(file)]));
    const isEcho =
      message === this.#message &&
      [...stamps].every(([file, stamp]) => this.#stamps.has(file) && this.#stamps.get(file) === stamp);
    if (isEcho) return false;
    this.#message = message;
    this.#stamps = stamps;
    return true;
  }

  /** A mistake that was put right is news when it returns, though deleting a file again leaves no new stamp. */
  clear(): void {
    this.#message = undefined;
  }
}
