/** Lists come whole from one source; maps merge key by key. */
import { bindKey, convert, readProperty, refuseReading } from './binder.js';
import type { Binder, Reading, Shape, Structure } from './binder.js';
import { asText } from './converters.js';
import { bare, childKey, splitList } from './keys.js';
import { getField, isPlain, recursiveShape, setField, type Fields } from './objects.js';
import { findProperty, type PropertySource } from './sources.js';

export function listOf(element: Shape): Structure {
  const split = (binder: Binder, reading: Reading): unknown[] | undefined => {
    const items = splitList(reading.text);
    if (!('parse' in element)) return items.length > 0 ? refuseReading(binder, reading, 'a list') : [];
    return items.map((item) => convert(binder, reading, element, item)).filter((item) => item !== undefined);
  };
  return {
    isList: true,
    split,
    bind(binder, key) {
      for (const source of binder.owners) {
        const whole = source.find(key, true);
        if (whole) {
          const reading = readProperty(binder, key, whole);
          return reading && split(binder, reading);
        }
        const items = bindItems({ ...binder, owners: [source] }, key, element, source);
        if (items) return items;
      }
      return undefined;
    },
  };
}

function bindItems(
  binder: Binder,
  key: string,
  element: Shape,
  source: PropertySource,
): unknown[] | undefined {
  const indexed = source.under(key).filter(({ rest }) => /^\d+$/.test(bare(rest[0]!)));
  if (indexed.length === 0) return undefined;
  const indexes = new Set(indexed.map(({ rest }) => Number(bare(rest[0]!))));
  // Only the indexes that are written are counted, so a huge one costs nothing.
  let length = 0;
  while (indexes.has(length)) length++;
  const stray = indexed.find(({ rest }) => Number(bare(rest[0]!)) > length);
  const property = source.find((stray ?? indexed[0]!).key, true);
  binder.readings.push({ key, text: '', reached: [], properties: property ? [property] : [] });
  if (stray) {
    const reason = `has the index ${bare(stray.rest[0]!).slice(0, 30)}, but no item ${length}`;
    binder.problems.push({ kind: 'invalid', key, reason, property, missing: `${key}[${length}]` });
    return undefined;
  }
  return Array.from({ length }, (_, index) => bindKey(binder, `${key}[${index}]`, element, undefined, true));
}

export function setOf(element: Shape): Structure {
  const list = listOf(element);
  const toSet = (items: unknown): unknown => items && new Set(items as unknown[]);
  return {
    isList: true,
    bind: (binder, key) => toSet(list.bind(binder, key, undefined, false)),
    split: (binder, reading) => toSet(list.split!(binder, reading)),
  };
}

export function recordOf(value: Shape): Structure {
  return {
    split: (binder, reading) => (reading.text ? refuseReading(binder, reading, 'a map') : {}),
    bind(binder, key, current) {
      const record: Fields = { ...(current as Fields | undefined) };
      const before = binder.readings.length;
      const { keys, guessed } = entryKeys(binder, key, value, Object.keys(record));
      for (const [name, entryKey] of keys) {
        const own = guessed.has(name) ? { ...binder, isGuess: true } : binder;
        const bound = bindKey(own, entryKey, value, getField(record, name), false);
        if (bound !== undefined) setField(record, name, bound);
      }
      // `{}` in a file is an empty text, and gives a map with no entries.
      const property = findProperty(binder.owners, key, true);
      if (property?.value === '') readProperty(binder, key, property);
      return binder.readings.length > before ? record : undefined;
    },
  };
}

/** The key of each entry, by its name, and the names that only variables gave. */
function entryKeys(
  binder: Binder,
  key: string,
  value: Shape,
  initial: string[],
): { keys: Map<string, string>; guessed: Set<string> } {
  const keys = new Map(initial.map((name) => [name, childKey(key, name.includes('.') ? `[${name}]` : name)]));
  const add = (rest: readonly string[]): void => {
    const segments = rest.slice(0, nameLength(rest, value));
    keys.set(segments.map(bare).join('.'), segments.reduce(childKey, key));
  };
  for (const source of binder.owners.toReversed()) {
    if (!source.lossy) for (const { rest } of source.under(key)) add(rest);
  }
  const written = keys.size;
  // `A_MY_DB` sets the entry `myDb` or `my-db` if there is one, and only otherwise makes its own.
  for (const source of binder.owners.filter(({ lossy }) => lossy)) {
    const variables = source.under(key);
    if (variables.length === 0) continue;
    const taken = [...keys.values()].flatMap((known) => [
      source.find(known, true),
      ...('parse' in value ? [] : source.under(known)),
    ]);
    for (const variable of variables)
      if (!taken.some((other) => other?.key === variable.key)) add(variable.rest);
  }
  return { keys, guessed: new Set([...keys.keys()].slice(written)) };
}

/** A map of scalars keeps dotted names whole, a map of lists keeps them up to the index, and any other nests. */
function nameLength(segments: readonly string[], value: Shape): number {
  if ('parse' in value) return segments.length;
  if (!value.isList) return 1;
  const index = segments.findIndex((segment, at) => at > 0 && /^\d+$/.test(bare(segment)));
  return index < 0 ? segments.length : index;
}

export function mapOf(value: Shape): Structure {
  const record = recordOf(value);
  const toMap = (bound: unknown): unknown => bound && new Map(Object.entries(bound));
  return {
    bind(binder, key, current, needed) {
      const entries = current instanceof Map ? Object.fromEntries(current) : undefined;
      return toMap(record.bind(binder, key, entries, needed));
    },
    split: (binder, reading) => toMap(record.split!(binder, reading)),
  };
}

/** For `unknown`: text, or lists and records of it, as the keys have it. */
export function anyShape(): Structure {
  return recursiveShape((self) => ({
    split: (_, { text }) => text,
    bind(binder, key, current) {
      const below = binder.owners.flatMap((source) => source.under(key));
      if (below.length === 0) return bindKey(binder, key, asText, current, false);
      const isList = below.every(({ rest }) => /^\d+$/.test(bare(rest[0]!)));
      const initial = isPlain(current) ? current : undefined;
      return (isList ? listOf(self) : recordOf(self)).bind(binder, key, initial, false);
    },
  }));
}
