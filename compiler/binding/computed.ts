/** The computed types that people write in place of an enum, and a field's type taken from another's. */
import type { Constant } from '../source/constant.js';
import type { Sources } from '../source/sources.js';
import type { OtherType, Type } from '../source/type.js';
import type { ChoiceValue } from './shape.js';

/** The members of `keyof typeof X`, `typeof X[number]` and `typeof X[keyof typeof X]`, for a constant `X`. */
export function valuesOf(sources: Sources, type: OtherType): ChoiceValue[] | undefined {
  const [subject, index] = type.written?.parts ?? [];
  const constant = subject && constantOf(sources, subject);
  if (typeof constant !== 'object' || constant === null) return undefined;
  const form = formOf(type);
  if (Array.isArray(constant)) return form === '_[number]' ? scalars(constant) : undefined;
  if (![null, Object.prototype].includes(Object.getPrototypeOf(constant))) return undefined;
  if (form === 'keyof_') return scalars(Object.keys(constant));
  return form === '_[keyof_]' && index?.key === subject!.key ? scalars(Object.values(constant)) : undefined;
}

/** What `Options['port']` stands for. */
export function fieldTypeOf(sources: Sources, type: OtherType): Type | undefined {
  const name = /^_\['([^']*)'\]$/.exec(formOf(type))?.[1];
  const owner = type.written?.parts[0];
  if (name === undefined || !owner) return undefined;
  return sources.propertiesOf(owner).find((property) => property.name === name)?.type;
}

/** With `_` for each name, and no parentheses. */
function formOf({ written }: OtherType): string {
  return written?.form.replaceAll('\u0001', '_').replace(/[()]/g, '') ?? '';
}

function constantOf(sources: Sources, type: Type): Constant {
  if (type.kind !== 'other' || !type.query) return undefined;
  return type.query.path.reduce(
    (owner, name) => (owner as Record<string, Constant> | undefined)?.[name],
    sources.evaluateReference(type.query.reference),
  );
}

function scalars(values: readonly unknown[]): ChoiceValue[] | undefined {
  const isScalar = (value: unknown): value is ChoiceValue =>
    ['string', 'number', 'boolean', 'bigint'].includes(typeof value);
  return values.length > 0 && values.every(isScalar) ? [...values] : undefined;
}
