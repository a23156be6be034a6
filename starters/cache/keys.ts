/** From arguments to a key. Equal data gives one key, and different data never does. */

const MAX_DEPTH = 32;

/** A piece of a template: text, or the index of an argument (-1 for the result) and the fields to follow. */
export type KeyPart = string | readonly [argument: number, ...fields: string[]];

export function keyOfArguments(args: readonly unknown[]): string {
  // `find(1)` and `find(1, undefined)` are one call.
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return given.map((arg) => encode(arg, 0)).join(',');
}

export function keyOfTemplate(parts: readonly KeyPart[], args: readonly unknown[], result: unknown): string {
  const valueOf = ([argument, ...fields]: Exclude<KeyPart, string>): unknown =>
    fields.reduce(
      (value, field) => (value as Record<string, unknown>)?.[field],
      argument < 0 ? result : args[argument],
    );
  const key = parts.map((part) => (typeof part === 'string' ? part : encode(valueOf(part), 0))).join('');
  // As in a key of arguments, so that `#{id}` finds what `find(undefined)` stored.
  return key.replace(/(?:^|,)undefined(?:,undefined)*$/, '');
}

function encode(value: unknown, depth: number): string {
  // Quoted, so that no text can pass for a number or for two arguments.
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') throw unfit(`a ${typeof value}`);
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth >= MAX_DEPTH) throw unfit(`data that holds itself or nests more than ${MAX_DEPTH} deep`);
  return encodeObject(value, (inner) => encode(inner, depth + 1));
}

function encodeObject(value: object, inner: (value: unknown) => string): string {
  if (Array.isArray(value)) return `[${Array.from(value, inner).join(',')}]`;
  if (value instanceof Map) return `Map(${Array.from(value, inner).sort().join(',')})`;
  if (value instanceof Set) return `Set(${Array.from(value, inner).sort().join(',')})`;
  if (value instanceof Uint8Array) return `Bytes(${value.join(',')})`;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === null || prototype === Object.prototype) {
    const entries = Object.entries(value).filter(([, field]) => field !== undefined);
    const fields = entries.map(([name, field]) => `${JSON.stringify(name)}:${inner(field)}`);
    return `{${fields.sort().join(',')}}`;
  }
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return `(${inner(toJSON.call(value))})`;
  // Its `#private` fields cannot be seen, so two different instances might get one key.
  throw unfit(`an instance of ${value.constructor?.name || 'a class'} with no toJSON method`);
}

function unfit(what: string): TypeError {
  return new TypeError(`a cache's key cannot hold ${what}`);
}
