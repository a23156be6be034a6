/** Values as they cross between the compiler and the sandbox: data is copied, and the rest is referred to. */
import type { Reference } from './protocol.js';

export type Wire =
  | { readonly kind: 'copy'; readonly value: unknown }
  /** The items of a map or a record are arrays of a key and a value. */
  | { readonly kind: 'array' | 'set' | 'map' | 'record'; readonly items: readonly Wire[] }
  | Reference;

/** `refer` gets whatever is not plain data, and data that contains itself. */
export function encode(
  value: unknown,
  refer: (value: object | symbol, isCircular: boolean) => Wire,
  ancestors = new Set<object>(),
): Wire {
  if (typeof value === 'symbol' || typeof value === 'function') return refer(value, false);
  if (typeof value !== 'object' || value === null) return { kind: 'copy', value };
  if (value instanceof RegExp || value instanceof Date) return { kind: 'copy', value };

  const contents = contentsOf(value);
  if (!contents || ancestors.has(value)) return refer(value, ancestors.has(value));
  ancestors.add(value);
  const items = Array.from(contents.items, (item) => encode(item, refer, ancestors));
  ancestors.delete(value);
  return { kind: contents.kind, items };
}

export function decode(wire: Wire, resolve: (reference: Reference) => unknown): unknown {
  const all = <T>(items: readonly Wire[]): T[] => items.map((item) => decode(item, resolve) as T);
  switch (wire.kind) {
    case 'copy':
      return wire.value;
    case 'array':
      return all(wire.items);
    case 'set':
      return new Set(all(wire.items));
    case 'map':
      return new Map(all<[unknown, unknown]>(wire.items));
    case 'record':
      return Object.fromEntries(all<[string, unknown]>(wire.items));
    default:
      return resolve(wire);
  }
}

function contentsOf(
  value: object,
): { kind: 'array' | 'set' | 'map' | 'record'; items: Iterable<unknown> } | undefined {
  if (Array.isArray(value)) return { kind: 'array', items: value };
  if (value instanceof Set) return { kind: 'set', items: value };
  if (value instanceof Map) return { kind: 'map', items: value };
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) return undefined;
  const isData = Object.values(Object.getOwnPropertyDescriptors(value)).every(
    (property) => 'value' in property && typeof property.value !== 'function',
  );
  return isData ? { kind: 'record', items: Object.entries(value) } : undefined;
}
