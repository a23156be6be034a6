/** `${key:default}`, by Spring's rules. */
import { failure, startFailure } from '../failure.js';
import { isCanonical, splitList } from './keys.js';
import { MAX_DEPTH } from './outside.js';
import { isSecret, MASK } from './secrets.js';
import { findProperty, type Property, type PropertySources } from './sources.js';

/** The characters that one value may take to expand. Each placeholder counts for a hundred more. */
const MAX_WORK = 2_000_000;
/** How many placeholders with no value one expansion goes past. */
const MAX_UNRESOLVED = 20;

/** Where a text came from. */
export interface Provenance {
  /** Every key that was asked for, set or not. */
  readonly reached: string[];
  /** Every property that was read, outermost first. */
  readonly properties: Property[];
}

/** What one expansion met. */
export interface Trace extends Provenance {
  /** The keys that the outermost text asked for, set or not, without those that their values asked for. */
  readonly keys: string[];
  work: number;
  /** With this, the expansion goes on past a placeholder that has no value, and its result is of no use. */
  onUnresolved?: (failure: PlaceholderFailure) => void;
  /** How many it has gone past. */
  unresolved: number;
  /** Set when the application's own code asked, so that an error's stack has a place to show. */
  readonly keepsStack?: boolean;
}

export interface PlaceholderFailure extends Error {
  readonly kind: 'unresolved' | 'cycle' | 'limit';
  /** The message without its code. */
  readonly reason: string;
  /** The key that has no value, unless it could give away a secret. */
  readonly missing: string | undefined;
}

export function createTrace(): Trace {
  return { keys: [], reached: [], properties: [], work: 0, unresolved: 0 };
}

/** For messages. A file's placeholder may lead to a variable, which is then the place to look at. */
export function originOf({ properties }: Provenance): string {
  return [...new Set(properties.map(({ origin }) => origin))].slice(0, 4).join(' and ');
}

export function isPlaceholderFailure(thrown: unknown): thrown is PlaceholderFailure {
  return thrown instanceof Error && 'reason' in thrown;
}

export function resolveText(sources: PropertySources, text: string, trace: Trace = createTrace()): string {
  return expand({ sources, trace, chain: [], outermost: 0, depth: 0, literalOf: '' }, text);
}

/** `property` is what was found for `key`. */
export function resolveProperty(
  sources: PropertySources,
  key: string,
  property: Property,
  trace: Trace = createTrace(),
): string {
  return expandProperty({ sources, trace, chain: [], outermost: 1, depth: 0, literalOf: '' }, key, property);
}

export function readValue(sources: PropertySources, key: string, trace?: Trace): string | undefined {
  const property = findProperty(sources, key, isCanonical(key));
  return property && resolveProperty(sources, key, property, trace);
}

/** A comma-separated or indexed list, from the first of `owners` that has one. */
export function readList(
  sources: PropertySources,
  key: string,
  trace?: Trace,
  owners: PropertySources = sources,
): string[] | undefined {
  for (const source of owners) {
    const whole = source.find(key, true);
    if (whole) return splitList(resolveProperty(sources, key, whole, trace)).filter(Boolean);
    const items: string[] = [];
    for (let item; (item = source.find(`${key}[${items.length}]`, true));) {
      items.push(resolveProperty(sources, item.key, item, trace).trim());
    }
    if (items.length > 0) return items.filter(Boolean);
  }
  return undefined;
}

interface Expansion {
  readonly sources: PropertySources;
  readonly trace: Trace;
  /** The keys whose values are being expanded. */
  readonly chain: readonly string[];
  /** The length of `chain` while the outermost text is being expanded. */
  readonly outermost: number;
  readonly depth: number;
  /** The key whose value may only happen to hold `${`. If it is a secret, so is what looks like a key in it. */
  readonly literalOf: string;
}

function expandProperty(outer: Expansion, key: string, property: Property): string {
  const chain = [...outer.chain, key];
  if (outer.chain.includes(key))
    throw refuse(outer.trace, 'cycle', `placeholders form a cycle: ${chain.join(' -> ')}`);
  const { value } = property;
  outer.trace.properties.push(property);
  outer.trace.reached.push(key);
  if (!value.includes('${')) return value;
  return expand({ ...outer, chain, literalOf: value.startsWith('${') ? '' : key }, value);
}

function expand(outer: Expansion, text: string): string {
  let result = '';
  let position = 0;
  for (let start; (start = text.indexOf('${', position)) >= 0;) {
    const escaped = start > position && text[start - 1] === '\\';
    const [end, colon] = escaped ? [-1, -1] : scan(text, start + 2);
    result += text.slice(position, escaped ? start - 1 : start);
    const inner = { ...outer, depth: outer.depth + 1 };
    const value = end < 0 ? '${' : substitute(inner, text.slice(start + 2, end), colon);
    const scanned = escaped ? 0 : (end < 0 ? text.length : end) - start;
    if ((outer.trace.work += 100 + scanned + value.length) > MAX_WORK) {
      throw refuse(outer.trace, 'limit', `placeholders expand past the limit of ${MAX_WORK} characters`);
    }
    result += value;
    position = end < 0 ? start + 2 : end + 1;
  }
  return result + text.slice(position);
}

/** Where the closing brace is, and how far from `start` the colon before the default is; or -1. */
function scan(text: string, start: number): [end: number, colon: number] {
  let colon = -1;
  for (let at = start, open = 0; at < text.length; at++) {
    if (text[at] === '{') open++;
    else if (text[at] === '}' && open-- === 0) return [at, colon];
    else if (text[at] === ':' && open === 0 && colon < 0 && text[at - 1] !== '\\') colon = at - start;
  }
  return [-1, -1];
}

function substitute(expansion: Expansion, body: string, colon: number): string {
  const { sources, trace, chain, outermost, depth, literalOf } = expansion;
  if (depth > MAX_DEPTH)
    throw refuse(trace, 'limit', `placeholders nest deeper than the limit of ${MAX_DEPTH}`);
  const wholeIsKey = colon >= 0 && !body.includes('${') && findProperty(sources, body, false);
  const written = colon < 0 || wholeIsKey ? body : body.slice(0, colon);
  const { unresolved } = trace;
  const key = expand(expansion, written).replaceAll('\\:', ':');
  if (trace.unresolved > unresolved) return '';
  if (chain.length === outermost) trace.keys.push(key);
  const property = findProperty(sources, key, isCanonical(key));
  if (property) return expandProperty(expansion, key, property);
  trace.reached.push(key);
  if (colon >= 0) return expand(expansion, body.slice(colon + 1));
  const hidden = isSecret(literalOf) || (key !== written && trace.reached.some(isSecret));
  const owner = chain.length > 0 ? ` in ${chain.at(-1)}` : '';
  const refusal = refuse(
    trace,
    'unresolved',
    `\${${hidden ? MASK : key}}${owner} has no value`,
    hidden ? undefined : key,
  );
  if (!trace.onUnresolved || ++trace.unresolved > MAX_UNRESOLVED) throw refusal;
  trace.onUnresolved(refusal);
  return '';
}

function refuse(
  { keepsStack }: Trace,
  kind: PlaceholderFailure['kind'],
  reason: string,
  missing?: string,
): PlaceholderFailure {
  return Object.assign((keepsStack ? failure : startFailure)('invalid-config', reason), {
    kind,
    reason,
    missing,
  });
}
