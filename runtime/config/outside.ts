/** The sources that exist only at start, apart from environment variables. */
import { failure, startFailure } from '../failure.js';
import { childKey } from './keys.js';
import { tableSource, type Property, type PropertySource } from './sources.js';

/** How deep keys, files and placeholders may nest. */
export const MAX_DEPTH = 64;

export function argumentSource(args: readonly string[]): PropertySource {
  const options = new Map<string, string[]>();
  for (const arg of args) {
    if (arg === '--') break;
    const [, key, value] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (key) options.set(key, (options.get(key) ?? []).concat(value ?? []));
  }
  return tableSource('the command line', [...options]);
}

export function jsonSource({ value, origin }: Property): PropertySource {
  // As in Spring, a null here does not hide what a lower source sets.
  return tableSource(
    'PREWIRE_APPLICATION_JSON',
    flattenJson(value, origin).filter(([, leaf]) => leaf !== null),
  );
}

export function flattenJson(text: string, origin: string): [key: string, value: unknown][] {
  const refuse = (cause: string): Error => startFailure('invalid-config', `the JSON in ${origin} ${cause}`);
  const pairs: [string, unknown][] = [];
  const visit = (key: string, value: unknown, depth: number): void => {
    if (depth > MAX_DEPTH) throw refuse(`nests deeper than the limit of ${MAX_DEPTH}`);
    if (typeof value !== 'object' || value === null) return void pairs.push([key, value]);
    const entries = Object.entries(value);
    if (key && entries.length === 0) pairs.push([key, '']);
    for (const [name, child] of entries) {
      visit(childKey(key, Array.isArray(value) ? `[${name}]` : name), child, depth + 1);
    }
  };
  try {
    JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may hold secrets.
    throw refuse('does not parse');
  }
  if (text.trim()[0] !== '{') throw refuse('is not an object');
  // Numbers are read as strings, so that `1.10` and long integers keep their digits.
  const quoted = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g, (token, digits) =>
    digits ? `"${digits}"` : token,
  );
  visit('', JSON.parse(quoted), 0);
  return pairs;
}

export const randomSource: PropertySource = {
  name: 'random',
  find(key) {
    const value = key.startsWith('random.') ? randomValue(key.slice(7)) : undefined;
    return value === undefined ? undefined : { key, value, origin: 'random' };
  },
  under: () => [],
};

function randomValue(kind: string): string | undefined {
  if (kind === 'uuid') return crypto.randomUUID();
  const [high, low] = crypto.getRandomValues(new BigUint64Array(2));
  const bits = (high! << 64n) | low!;
  if (kind === 'value') return bits.toString(16).padStart(32, '0');
  const [, type, from = 0, to] = /^(int|long)(?:[[(](?:(-?\d+), *)?(-?\d+)[\])])?$/.exec(kind) ?? [];
  if (!type) return undefined;
  if (!to) return String(BigInt.asIntN(type === 'int' ? 32 : 64, bits));
  const size = BigInt(to) - BigInt(from);
  if (size <= 0n) throw failure('invalid-config', `the range of random.${kind} is empty`);
  return String(BigInt(from) + (bits % size));
}
