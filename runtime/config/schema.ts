/** Validation by any Standard Schema (https://standardschema.dev). */
import { startFailure } from '../failure.js';
import { createBinder, finishBinding, type Binder, type Problem, type Structure } from './binder.js';
import { childKey, kebabCase, relax, segmentsOf } from './keys.js';
import { bindProperties, getField, isPlain, setField, type Fields } from './objects.js';
import { originOf } from './placeholders.js';
import { holdsSecret } from './secret-parts.js';
import { isSecret, MASK, maskCredentials } from './secrets.js';
import type { PropertySources } from './sources.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface Result {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
}

interface Schema {
  readonly '~standard'?: { validate(input: unknown): Result | Promise<Result> };
}

/**
 * `names` are the fields that the schema gets; without them it gets all that the bean has. It gives a
 * promise only if the schema does, so that `get` and a `Provider` can build a lazy bean that has one.
 */
export function bindValidated<T extends object>(
  outer: Binder,
  prefix: string,
  shape: Structure,
  bean: T,
  schema: Schema | undefined,
  names?: readonly string[],
): T | Promise<T> {
  const standard = schema?.['~standard'];
  if (!standard) throw startFailure('invalid-config', `the schema of '${prefix}' is not a Standard Schema`);
  const binder = createBinder(outer.sources);
  const fields = bindProperties(binder, prefix, shape, bean) as Fields;
  const entries = (names ?? Object.keys(fields)).map((name) => [name, getField(fields, name)] as const);
  const input = Object.fromEntries(entries.filter(([, value]) => value !== undefined));

  const finish = (result: Result): T => {
    if (result.issues) outer.problems.push(...withIssues(binder, prefix, input, result.issues));
    else {
      if (typeof result.value === 'object' && result.value) assignOutput(fields, result.value);
      // The schema's defaults may have filled in what was missing.
      const stands = ({ kind, key }: Problem): boolean =>
        kind !== 'missing' || valueAt(fields, segmentsOf(key).slice(segmentsOf(prefix).length)) === undefined;
      outer.problems.push(...binder.problems.filter(stands));
    }
    return bean;
  };
  const result = validate(standard, input);
  return result instanceof Promise ? result.then(finish) : finish(result);
}

function validate(standard: NonNullable<Schema['~standard']>, input: Fields): Result | Promise<Result> {
  const threw = (thrown: unknown): Result => ({
    issues: [{ message: `its schema threw ${String(thrown)}` }],
  });
  try {
    const result = standard.validate(input);
    return 'then' in result ? Promise.resolve(result).catch(threw) : result;
  } catch (thrown) {
    return threw(thrown);
  }
}

/** For a bean that is made after the start's own binding is over. */
export function applyValidated<T extends object>(
  sources: PropertySources,
  prefix: string,
  shape: Structure,
  bean: T,
  schema: Schema | undefined,
  names?: readonly string[],
): Promise<void> | void {
  const binder = createBinder(sources);
  const bound = bindValidated(binder, prefix, shape, bean, schema, names);
  return bound instanceof Promise ? bound.then(() => finishBinding(binder)) : finishBinding(binder);
}

function withIssues(binder: Binder, prefix: string, input: Fields, issues: readonly Issue[]): Problem[] {
  const identify = (key: string): string => `${segmentsOf(key).map(relax).join('.')}.`;
  const secrets = secretsOf(binder, input, prefix);
  // Whether a missing field matters is the schema's to say, since it may have a default for it.
  const problems = binder.problems.filter(({ kind }) => kind !== 'missing');
  const failed = problems.map(({ key }) => identify(key));
  for (const { message, path = [] } of issues) {
    const key = path.map(segmentFor).reduce(childKey, prefix);
    const id = identify(key);
    // What did not convert never reached the schema, so an issue about it is only a consequence.
    if (failed.some((other) => other.startsWith(id) || id.startsWith(other))) continue;
    const missing = binder.problems.find((problem) => identify(problem.key) === id);
    const reading = binder.readings.findLast((other) => id.startsWith(identify(other.key)));
    const reason = (missing ? `${missing.reason}: ` : '') + hide(String(message), secrets);
    const spelled = reading && identify(reading.key) === id ? reading.key : key;
    problems.push({
      kind: 'invalid',
      key: spelled,
      reason,
      property: reading?.properties[0],
      origin: reading && originOf(reading),
    });
  }
  if (problems.length === 0) problems.push({ kind: 'invalid', key: prefix, reason: 'its schema refused it' });
  return problems;
}

function segmentFor(step: PropertyKey | { readonly key: PropertyKey }): string {
  const name = typeof step === 'object' ? step.key : step;
  return typeof name === 'string' && !name.includes('.') ? kebabCase(name) : `[${String(name)}]`;
}

/** Each secret in the forms that a message may echo: as typed, as converted, and escaped. */
function secretsOf({ readings, sources }: Binder, input: Fields, prefix: string): string[] {
  const texts: string[] = [];
  const seen = new Set<unknown>();
  const collect = (value: unknown, secret: boolean): void => {
    if (typeof value !== 'object' || value instanceof URL || value instanceof Date) {
      if (secret && value !== undefined) texts.push(String(value));
    } else if (value && !seen.has(value)) {
      seen.add(value);
      for (const [name, child] of Object.entries(value)) collect(child, secret || isSecret(name));
    }
  };
  collect(input, isSecret(prefix));
  for (const { key, text } of readings.filter((reading) => holdsSecret(sources, reading))) {
    texts.push(text);
    collect(valueAt(input, segmentsOf(key).slice(segmentsOf(prefix).length)), true);
  }
  const forms = texts.flatMap((text) => [text.trim(), JSON.stringify(text).slice(1, -1)]);
  return forms.filter(Boolean).sort((a, b) => b.length - a.length);
}

function hide(message: string, secrets: readonly string[]): string {
  let text = message;
  for (const secret of secrets) {
    const escaped = secret.replace(/[^\w\s]/g, '\\$&');
    // A very short secret is hidden only where it stands alone, or no word would be left whole.
    const pattern = secret.length < 4 ? `(?<!\\w)${escaped}(?!\\w)` : escaped;
    text =
      secret.length > 200 ? text.replaceAll(secret, MASK) : text.replace(new RegExp(pattern, 'gi'), MASK);
  }
  return maskCredentials(text);
}

function valueAt(root: unknown, segments: readonly string[]): unknown {
  return segments.reduce((value, segment) => {
    const entries = value instanceof Map ? [...value] : Object.entries(value ?? {});
    return entries.find(([name]) => name === relax(segment) || relax(name) === relax(segment))?.[1];
  }, root);
}

function assignOutput(target: Fields, output: object): void {
  for (const [name, value] of Object.entries(output)) {
    const current = getField(target, name);
    // A setter has had this value already.
    if (value !== current) setField(target, name, adopt(current, value));
  }
}

/** Schemas copy objects into plain ones. This puts their output back into instances, which have methods. */
function adopt(current: unknown, output: unknown): unknown {
  if (current === output || typeof current !== 'object' || !current) return output;
  if (Array.isArray(output)) return output.map((item, index) => adopt((current as Fields)[index], item));
  if (!isPlain(output)) return output;
  if (isPlain(current)) {
    const entries = Object.entries(output);
    return Object.fromEntries(entries.map(([name, value]) => [name, adopt(getField(current, name), value)]));
  }
  // A list, a date or the like that became an object was transformed, not copied.
  if (Object.prototype.toString.call(current) !== '[object Object]') return output;
  assignOutput(current as Fields, output);
  return current;
}
