/** Values as an endpoint may show them. */
import { maskProperty, type Environment } from 'prewire';

export const MASK = '******';
const MAX_DEPTH = 16;

/** Data that is fit for JSON, with each leaf passed through `show`. `key` is the property that it would have. */
export function mapLeaves(
  value: unknown,
  key: string,
  show: (leaf: string | number | boolean, key: string) => unknown,
  outer: readonly object[] = [],
): unknown {
  if (value === undefined || value === null || typeof value === 'function')
    return value === null ? null : undefined;
  if (typeof value === 'number' || typeof value === 'boolean') return show(value, key);
  if (typeof value !== 'object' || value instanceof URL || value instanceof Error)
    return show(String(value), key);
  if (value instanceof Date) return show(value.toJSON() ?? String(value), key);
  if (ArrayBuffer.isView(value)) return show(`${value.byteLength} bytes`, key);
  if (outer.includes(value) || outer.length >= MAX_DEPTH) return '...';

  const inner = (item: unknown, itsKey: string): unknown => mapLeaves(item, itsKey, show, [...outer, value]);
  if (Array.isArray(value) || value instanceof Set)
    return [...value].map((item, at) => inner(item, `${key}[${at}]`));
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(
    entries.map(([name, item]) => [name, inner(item, key ? `${key}.${name}` : `${name}`)]),
  );
}

/** Masks what has a secret's name or came from a secret, and the credentials in URLs. */
export function withoutSecrets(environment: Environment, value: unknown, key: string): unknown {
  return mapLeaves(value, key, (leaf, itsKey) => {
    const shown = maskProperty(environment, itsKey, String(leaf));
    return shown === String(leaf) ? leaf : shown;
  });
}
