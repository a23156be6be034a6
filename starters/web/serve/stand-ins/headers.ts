import { passFor } from './disguise.js';

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Text that `Headers` would keep as it is. */
const VALUE = /^(?:[!-~\x80-\xff](?:[\t -~\x80-\xff]*[!-~\x80-\xff])?)?$/;
const SET_COOKIE = 'set-cookie';

/** Does all that `Headers` does. What is unusual is left to that class, so the errors are its own. */
export class HeadersStandIn {
  /** By lower-case name. */
  readonly #values = new Map<string, string>();
  /** `set-cookie` is the one header whose values are never joined. */
  #cookies: string[] = [];

  get(name: string): string | null {
    const key = keyOf(name);
    if (key === SET_COOKIE && this.#cookies.length > 0) return this.#cookies.join(', ');
    return this.#values.get(key) ?? null;
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  getSetCookie(): string[] {
    return [...this.#cookies];
  }

  set(name: string, value: string): void {
    const key = keyOf(name);
    if (key === SET_COOKIE) this.#cookies = [textOf(value)];
    else this.#values.set(key, textOf(value));
  }

  append(name: string, value: string): void {
    const key = keyOf(name);
    const text = textOf(value);
    const before = this.#values.get(key);
    if (key === SET_COOKIE) this.#cookies.push(text);
    else
      this.#values.set(key, before === undefined ? text : before + (key === 'cookie' ? '; ' : ', ') + text);
  }

  delete(name: string): void {
    const key = keyOf(name);
    if (key === SET_COOKIE) this.#cookies = [];
    else this.#values.delete(key);
  }

  entries(): IterableIterator<[string, string]> {
    const cookies = this.#cookies.map((cookie): [string, string] => [SET_COOKIE, cookie]);
    return [...this.#values, ...cookies].sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).values();
  }

  keys(): IterableIterator<string> {
    return Array.from(this, ([name]) => name).values();
  }

  values(): IterableIterator<string> {
    return Array.from(this, ([, value]) => value).values();
  }

  forEach(visit: (value: string, name: string, headers: this) => void, self?: unknown): void {
    for (const [name, value] of this) visit.call(self, value, name, this);
  }

  [Symbol.iterator](): IterableIterator<[string, string]> {
    return this.entries();
  }

  get [Symbol.toStringTag](): string {
    return 'Headers';
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Headers {
    return new Headers([...this]);
  }

  /** All but the cookies. */
  static recordOf(headers: HeadersStandIn): Record<string, string> {
    return Object.fromEntries(headers.#values);
  }
}

passFor(HeadersStandIn, () => Headers);

function keyOf(name: string): string {
  if (typeof name === 'string' && NAME.test(name)) return name.toLowerCase();
  return [...new Headers([[name, '']]).keys()][0]!;
}

function textOf(value: string): string {
  if (typeof value === 'string' && VALUE.test(value)) return value;
  return new Headers([['name', value]]).get('name')!;
}
