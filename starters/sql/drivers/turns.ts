import { failure } from '../failure.js';

/** Lets one caller in at a time, in the order in which they came. */
export class Turns {
  readonly #waiting = new Set<() => void>();
  #taken = false;

  /** A `timeout` of 0 waits for ever. */
  async take(timeout: number): Promise<void> {
    if (this.#taken) await this.#wait(timeout);
    this.#taken = true;
  }

  pass(): void {
    const [next] = this.#waiting;
    if (next) next();
    else this.#taken = false;
  }

  #wait(timeout: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const enter = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(enter);
        resolve();
      };
      const giveUp = (): void => {
        this.#waiting.delete(enter);
        reject(
          failure(
            'database-unavailable',
            `the embedded database's one connection was not free within ${timeout} ms`,
          ),
        );
      };
      const timer = timeout > 0 ? setTimeout(giveUp, timeout) : undefined;
      this.#waiting.add(enter);
    });
  }
}
