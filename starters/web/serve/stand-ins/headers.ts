import type { PlainRequest, PlainResponse } from '../../hosts/dispatcher.js';
import { passFor } from './disguise.js';

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Text that `Headers` would keep as it is. */
const VALUE = /^(?:[!-~\x80-\xff](?:[\t -~\x80-\xff]*[!-~\x80-\xff])?)?$/;
const SET_COOKIE = 'set-cookie';
const NONE: readonly string[] = [];

/** Does all that `Headers` does. What is unusual is left to that class, so the errors are its own. */
export class HeadersStandIn {
  /** By lower-case name. `set-cookie` is apart, since its values are never joined. */
  #values: Map<string, string> | undefined;
  #cookies: readonly string[] = NONE;
  readonly #request: PlainRequest | undefined;

  /** A request's headers are copied only once they are changed or listed. */
  constructor(request?: PlainRequest) {
    this.#request = request;
  }

  static of({ headers, cookies }: PlainResponse): HeadersStandIn {
    const made = new HeadersStandIn();
    for (const name in headers) made.#copied().set(name, headers[name]!);
    made.#cookies = cookies ?? NONE;
    return made;
  }

  get(name: string): string | null {
    const key = keyOf(name);
    if (key === SET_COOKIE && this.getSetCookie().length > 0) return this.#cookies.join(', ');
    return (this.#values ?? this.#request?.headers)?.get(key) ?? null;
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  getSetCookie(): string[] {
    this.#copied();
    return [...this.#cookies];
  }

  set(name: string, value: string): void {
    const key = keyOf(name);
    const values = this.#copied();
    if (key === SET_COOKIE) this.#cookies = [textOf(value)];
    else values.set(key, textOf(value));
  }

  append(name: string, value: string): void {
    const key = keyOf(name);
    const text = textOf(value);
    const values = this.#copied();
    if (key === SET_COOKIE) this.#cookies = [...this.#cookies, text];
    else values.set(key, values.has(key) ? values.get(key) + (key === 'cookie' ? '; ' : ', ') + text : text);
  }

  delete(name: string): void {
    const key = keyOf(name);
    this.#copied().delete(key);
    if (key === SET_COOKIE) this.#cookies = NONE;
  }

  entries(): IterableIterator<[string, string]> {
    const cookies = this.getSetCookie().map((cookie): [string, string] => [SET_COOKIE, cookie]);
    return [...this.#copied(), ...cookies].sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).values();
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
    // `Object.fromEntries` is several times slower.
    const record: Record<string, string> = {};
    headers.#copied().forEach((value, name) => (record[name] = value));
    return record;
  }

  #copied(): Map<string, string> {
    if (this.#values) return this.#values;
    this.#values = new Map();
    const all = this.#request?.rawHeaders ?? NONE;
    for (let index = 0; index < all.length; index += 2) this.append(all[index]!, all[index + 1]!);
    return this.#values;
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
