/** Converts values and collects what goes wrong, so that one error can list it all. */
import { startFailure } from '../failure.js';
import type { Converter } from './converters.js';
import { variablesFor } from './keys.js';
import { createTrace, isPlaceholderFailure, originOf, resolveProperty, resolveText } from './placeholders.js';
import type { PlaceholderFailure, Provenance, Trace } from './placeholders.js';
import { holdsSecret } from './secret-parts.js';
import { showValue } from './secrets.js';
import { findProperty, type Property, type PropertySources } from './sources.js';

export interface Problem {
  readonly kind: 'missing' | 'invalid' | PlaceholderFailure['kind'];
  readonly key: string;
  readonly reason: string;
  readonly property?: Property | undefined;
  /** The key to set, where that is not `key`. */
  readonly missing?: string | undefined;
  /** Where the value came from, if that is more than `property`. */
  readonly origin?: string | undefined;
  /** Set when the value is hidden in `reason`. */
  readonly secret?: boolean;
}

/** A key's text, with its placeholders resolved. */
export interface Reading extends Provenance {
  readonly key: string;
  readonly text: string;
}

export interface Binder {
  /** Where placeholders are looked up. */
  readonly sources: PropertySources;
  /** Where keys are looked up: one source inside a list, since lists never merge, and else all. */
  readonly owners: PropertySources;
  /** Set below a map's entry that only a variable's name suggests. That variable may be meant for another key. */
  readonly isGuess?: boolean;
  readonly problems: Problem[];
  /** Every key that was found so far. Its text is empty if it did not resolve. */
  readonly readings: Reading[];
  /** Where the placeholders so far have found their values. */
  readonly origins: Set<string>;
}

/** A type that is bound from several keys. */
export interface Structure {
  /** Undefined leaves `current` as it is. `needed` says that there has to be a value. */
  bind(binder: Binder, key: string, current: unknown, needed: boolean): unknown;
  readonly isList?: boolean;
  /** For a structure that one text can give as well. */
  split?(binder: Binder, reading: Reading): unknown;
}

export type Shape = Converter | Structure;

export function createBinder(sources: PropertySources): Binder {
  return { sources, owners: sources, problems: [], readings: [], origins: new Set() };
}

export function finishBinding({ problems }: Binder): void {
  if (problems.length === 0) return;
  const lines = new Set(problems.map(describe));
  throw startFailure('invalid-config', `the configuration is not valid:\n  ${[...lines].join('\n  ')}`);
}

function describe({ key, reason, property, origin = property?.origin, missing = key }: Problem): string {
  const names = variablesFor(missing).reverse().join(' or ');
  const notes = [origin && `from ${origin}`, names && `set ${names}`].filter(Boolean);
  return `${key}: ${reason} (${notes.join('; ')})`;
}

/** Binds a key, and reports it when it is `needed` and nothing gives it a value. */
export function bindKey(
  binder: Binder,
  key: string,
  shape: Shape,
  current: unknown,
  needed: boolean,
): unknown {
  const before = binder.problems.length;
  let value: unknown;
  let property: Property | undefined;
  if ('bind' in shape) value = bindStructure(binder, key, shape, current, needed);
  else if ((property = findProperty(binder.owners, key, true))) {
    const reading = readProperty(binder, key, property);
    value = reading && convert(binder, reading, shape);
  }
  if (needed && value === undefined && current === undefined && binder.problems.length === before) {
    binder.problems.push({ kind: 'missing', key, reason: property ? 'is empty' : 'is not set', property });
  }
  return value;
}

/** As in Spring, a text for an object or a map is an error only if no key below it was bound. */
function bindStructure(
  binder: Binder,
  key: string,
  shape: Structure,
  current: unknown,
  needed: boolean,
): unknown {
  const before = binder.readings.length;
  const value = shape.bind(binder, key, current, needed);
  if (binder.readings.length > before) return value;
  // A variable such as USER or PATH only happens to have a key's name.
  const owners =
    binder.isGuess || !(key.includes('.') || key.includes('['))
      ? binder.owners.filter(({ lossy }) => !lossy)
      : binder.owners;
  const property = findProperty(owners, key, true);
  const reading = property?.value.trim() && readProperty({ ...binder, readings: [] }, key, property);
  if (reading && reading.text.trim()) refuseReading(binder, reading, 'a group of keys', `${key}.*`);
  return value;
}

export function readProperty(binder: Binder, key: string, property: Property): Reading | undefined {
  const { value } = property;
  if (value.includes('${')) return readComposed(binder, key, property);
  const reading = { key, text: value, reached: [key], properties: [property] };
  binder.readings.push(reading);
  return reading;
}

function readComposed(binder: Binder, key: string, property: Property): Reading | undefined {
  const trace = createTrace();
  const text = attempt(binder, trace, () => resolveProperty(binder.sources, key, property, trace), key);
  const reading = { key, text: text ?? '', reached: trace.reached, properties: trace.properties };
  binder.readings.push(reading);
  return text === undefined ? undefined : reading;
}

/** `text` is one item of the reading, or all of it. A message shows all, since a part may not look secret. */
export function convert(
  binder: Binder,
  reading: Reading,
  converter: Converter,
  text = reading.text,
): unknown {
  if (!converter.takesBlank && !text.trim()) return undefined;
  const value = converter.parse(text);
  if (value === undefined)
    refuseReading(binder, reading, converter.expected, undefined, text !== reading.text);
  return value;
}

export function refuseReading(
  binder: Binder,
  reading: Reading,
  expected: string,
  missing?: string,
  isItem = false,
): undefined {
  const secret = holdsSecret(binder.sources, reading, reading.text);
  const reason = `${isItem ? 'an item of ' : ''}${showValue(reading.text, secret)} is not ${expected}`;
  const { key, properties } = reading;
  binder.problems.push({
    kind: 'invalid',
    key,
    reason,
    property: properties[0],
    origin: originOf(reading),
    missing,
    secret,
  });
}

/** For a `Value`. */
export function bindValue(binder: Binder, template: string, shape: Shape, optional = false): unknown {
  const before = binder.problems.length;
  const trace = createTrace();
  const text = attempt(binder, trace, () => resolveText(binder.sources, template, trace));
  if (optional)
    binder.problems.push(...binder.problems.splice(before).filter(({ kind }) => kind !== 'unresolved'));
  if (text === undefined) return undefined;
  const key = trace.keys.at(-1) ?? template;
  const reading = { key, text, reached: trace.reached, properties: trace.properties };
  const value = 'bind' in shape ? shape.split?.(binder, reading) : convert(binder, reading, shape);
  if (value === undefined && !optional && binder.problems.length === before) {
    binder.problems.push({ kind: 'missing', key, reason: 'is empty', property: trace.properties[0] });
  }
  return value;
}

/** For a `Value` that is one placeholder and wants a list or an object, which files write as several keys. */
export function bindStructuredValue(
  binder: Binder,
  key: string,
  template: string,
  shape: Shape,
  optional = false,
): unknown {
  const before = binder.problems.length;
  const value = bindKey(binder, key, shape, undefined, false);
  const isUnset = value === undefined && binder.problems.length === before;
  return isUnset ? bindValue(binder, template, shape, optional) : value;
}

/** For a `Value` of a prototype or a request bean. Instances share no object, and each has its own random value. */
export function renewValue(binder: Binder, first: unknown, bind: (binder: Binder) => unknown): unknown {
  if (typeof first !== 'object' && !binder.origins.has('random')) return first;
  const own = createBinder(binder.sources);
  const value = bind(own);
  finishBinding(own);
  return value;
}

/** Reports every placeholder that has no value, and not only the first. */
function attempt(binder: Binder, trace: Trace, resolve: () => string, owner?: string): string | undefined {
  const report = ({ kind, reason, missing }: PlaceholderFailure): void => {
    // A key that is hidden was put together from a secret, which an earlier key holds.
    const key = owner ?? trace.keys.at(missing ? -1 : 0) ?? '';
    const isUnset = key === missing;
    const property = isUnset ? undefined : trace.properties[0];
    binder.problems.push({ kind, key, reason: isUnset ? 'is not set' : reason, property, missing });
  };
  const before = binder.problems.length;
  trace.onUnresolved = report;
  try {
    const text = resolve();
    for (const { origin } of trace.properties) binder.origins.add(origin);
    return binder.problems.length === before ? text : undefined;
  } catch (thrown) {
    if (!isPlaceholderFailure(thrown)) throw thrown;
    report(thrown);
    return undefined;
  }
}
