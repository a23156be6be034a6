import { MASK } from '../../runtime/config/secrets.js';

/** The password of a URL or of a connection string. */
const CREDENTIALS =
  /(?<=\/\/[^/:@\s]{0,200}:)\S{1,2000}(?=@)|(?<=(?:password|pwd|secret|token|key|sig)=)[^&;\s]+/gi;

/** The secret values that extensions have read, which they may repeat in an error or a message. */
export class Secrets {
  /** What to show in place of each. */
  readonly #masks = new Map<string, string>();

  /** `shown` is the value as a message may have it, which for most values is the value itself. */
  add(value: string, shown: string): void {
    if (value === shown || value.trim() === '') return;
    for (const form of [value, value.trim(), JSON.stringify(value).slice(1, -1)])
      this.#masks.set(form, shown);
    for (const [part] of value.matchAll(CREDENTIALS)) this.#masks.set(part, MASK);
  }

  mask(text: string): string {
    const longestFirst = [...this.#masks].sort(([a], [b]) => b.length - a.length);
    return longestFirst.reduce((masked, [secret, shown]) => masked.replaceAll(secret, () => shown), text);
  }
}
