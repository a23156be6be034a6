/** Readers that are made of other readers. */
import { complain, MOST_ISSUES, within, type Issue, type Reader } from './issues.js';
import { complainOfChoice } from './scalars.js';

type Fields = Record<string, unknown>;

const MOST_LEVELS = 100;

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function readAt(step: PropertyKey, value: unknown, read: Reader, issues: Issue[]): unknown {
  const from = issues.length;
  if (from >= MOST_ISSUES) return undefined;
  const result = value === undefined ? complain(issues, 'is required') : read(value, issues);
  if (issues.length > from) within(issues, from, step);
  return result;
}

export function arrayOf(read: Reader): Reader {
  return (value, issues) =>
    Array.isArray(value)
      ? value.map((item, index) => readAt(index, item, read, issues))
      : complain(issues, 'must be an array');
}

export function recordOf(read: Reader): Reader {
  return (value, issues) => {
    if (!isObject(value)) return complain(issues, 'must be an object');
    return Object.fromEntries(Object.keys(value).map((key) => [key, readAt(key, value[key], read, issues)]));
  };
}

/** Copies only the declared fields, so a client cannot set others. */
export function objectOf(
  fields: readonly (readonly [name: string, read: Reader, isOptional?: boolean])[],
  Type?: new () => Fields,
): Reader {
  return (value, issues) => {
    if (!isObject(value)) return complain(issues, 'must be an object');
    const result = Type ? new Type() : {};
    for (const [name, read, isOptional] of fields) {
      const given = Object.hasOwn(value, name) ? value[name] : undefined;
      if (given !== undefined || !isOptional) result[name] = readAt(name, given, read, issues);
    }
    return result;
  };
}

export function orNull(read: Reader): Reader {
  return (value, issues) => (value === null ? null : read(value, issues));
}

/** A union of objects that one field tells apart. */
export function taggedBy(key: string, members: readonly (readonly [tag: unknown, read: Reader])[]): Reader {
  const byTag = new Map(members);
  const unknownTag: Reader = (_, issues) => complainOfChoice(issues, [...byTag.keys()]);
  return (value, issues) => {
    if (!isObject(value)) return complain(issues, 'must be an object');
    const read = byTag.get(value[key]);
    return read ? read(value, issues) : readAt(key, value[key], unknownTag, issues);
  };
}

/** Takes the first member that fits or, of several objects, the one that keeps the most fields. */
export function anyOf(members: readonly Reader[], message: string): Reader {
  const size = (result: unknown): number => (isObject(result) ? Object.keys(result).length : 0);
  const choose = (value: unknown): unknown[] => {
    const results = members.flatMap((read) => {
      const issues: Issue[] = [];
      const result = read(value, issues);
      return issues.length > 0 ? [] : [result];
    });
    return results.sort((a, b) => size(b) - size(a));
  };
  // Members that share a recursive field would otherwise double the work at each level.
  const chosen = new WeakMap<object, unknown[]>();
  return (value, issues) => {
    const canKeep = typeof value === 'object' && value !== null;
    const results = (canKeep && chosen.get(value)) || choose(value);
    if (canKeep) chosen.set(value, results);
    return results.length > 0 ? results[0] : complain(issues, message);
  };
}

/** Where a type contains itself. */
export function recursive(reader: () => Reader): Reader {
  let level = 0;
  return (value, issues) => {
    try {
      return ++level > MOST_LEVELS ? complain(issues, 'is nested too deeply') : reader()(value, issues);
    } finally {
      level--;
    }
  };
}
