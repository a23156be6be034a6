/** Binds objects field by field. */
import { startFailure } from '../failure.js';
import {
  bindKey,
  createBinder,
  finishBinding,
  type Binder,
  type Reading,
  type Shape,
  type Structure,
} from './binder.js';
import { childKey, segmentsOf } from './keys.js';
import { MAX_DEPTH } from './outside.js';
import { originOf } from './placeholders.js';
import { holdsSecret } from './secret-parts.js';
import { maskCredentials } from './secrets.js';
import type { PropertySources } from './sources.js';

export type Fields = Record<string, unknown>;

/** `segment` is the field's part of the key, in kebab case. */
export type Field = readonly [name: string, segment: string, shape: Shape, optional?: boolean];

export function isPlain(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** What every object inherits, such as `constructor`, is no value of a field. */
export function getField(target: Fields, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(target, name) ? undefined : target[name];
}

/** Assigning to `__proto__` would change the prototype. */
export function setField(target: Fields, name: string, value: unknown): void {
  if (name !== '__proto__') target[name] = value;
  else Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
}

export function objectOf(fields: readonly Field[], type?: new () => object): Structure {
  return {
    bind(binder, key, current, needed) {
      const { problems, readings } = binder;
      const [problemsBefore, readingsBefore] = [problems.length, readings.length];
      // A plain initial value is copied, since it may be a constant that others share.
      const target = (isPlain(current) ? { ...current } : (current ?? (type ? new type() : {}))) as Fields;
      for (const [name, segment, shape, optional] of fields) {
        // The field may be a getter that throws until it is set.
        const initial = optional && 'parse' in shape ? undefined : getField(target, name);
        const [fieldKey, firstReading] = [childKey(key, segment), readings.length];
        const value = bindKey(binder, fieldKey, shape, initial, !optional);
        try {
          if (value !== undefined) setField(target, name, value);
        } catch (thrown) {
          reportSetter(binder, fieldKey, readings.slice(firstReading), thrown);
        }
      }
      if (readings.length > readingsBefore || (needed && current === undefined)) return target;
      // An optional object that nothing mentions stays absent, and so lacks nothing.
      if (current == null) problems.push(...problems.splice(problemsBefore).filter(isNotMissing));
      return undefined;
    },
  };
}

/** What a setter throws often quotes the value, in a form that no mask would find. */
function reportSetter({ problems, sources }: Binder, key: string, read: Reading[], thrown: unknown): void {
  const secret = read.some((own) => holdsSecret(sources, own) || maskCredentials(own.text) !== own.text);
  problems.push({
    kind: 'invalid',
    key,
    reason: secret ? 'its setter refused the value' : `its setter threw ${thrown?.toString?.()}`,
    origin: read[0] && originOf(read[0]),
    secret,
  });
}

function isNotMissing({ kind }: { kind: string }): boolean {
  return kind !== 'missing';
}

/** A type that holds itself. It is followed only as far as there are keys. */
export function recursiveShape(define: (self: Structure) => Structure): Structure {
  const shape = define({
    bind(binder, key, current, needed) {
      if (!binder.owners.some((source) => source.find(key, true) ?? source.under(key)[0])) return undefined;
      if (segmentsOf(key).length <= MAX_DEPTH) return shape.bind(binder, key, current, needed);
      binder.problems.push({ kind: 'limit', key, reason: `nests deeper than the limit of ${MAX_DEPTH}` });
      return undefined;
    },
  });
  return shape;
}

/** Such a bean is made before the container has begun, which names every other bean that fails. */
export function newProperties<T extends object>(name: string, type: new () => T): T {
  try {
    return new type();
  } catch (cause) {
    throw startFailure('bean-creation-failed', `${name}: ${cause?.toString?.()}`, { cause });
  }
}

/** Binds in place, and gives the bean back. */
export function bindProperties<T extends object>(
  binder: Binder,
  prefix: string,
  shape: Structure,
  bean: T,
): T {
  const bound = shape.bind(binder, prefix, bean, true) ?? bean;
  if (bound !== bean)
    for (const [name, value] of Object.entries(bound)) setField(bean as Fields, name, value);
  return bean;
}

/**
 * For a bean that does not exist yet: reports now what will not convert. It may supply what is missing,
 * except at the keys in `unsupplied`.
 */
export function checkProperties(
  binder: Binder,
  prefix: string,
  shape: Structure,
  unsupplied: readonly string[] = [],
): Structure {
  const trial = createBinder(binder.sources);
  shape.bind(trial, prefix, {}, true);
  const isUnsupplied = (key: string): boolean =>
    unsupplied.some((own) => `${key}.`.replaceAll('[', '.').startsWith(`${own}.`.replaceAll('[', '.')));
  binder.problems.push(
    ...trial.problems.filter((problem) => isNotMissing(problem) || isUnsupplied(problem.key)),
  );
  return shape;
}

/** For a bean that is made after the start's own binding is over. */
export function applyProperties<T extends object>(
  sources: PropertySources,
  prefix: string,
  shape: Structure,
  bean: T,
): T {
  const binder = createBinder(sources);
  bindProperties(binder, prefix, shape, bean);
  finishBinding(binder);
  return bean;
}
