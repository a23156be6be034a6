/** The computed types that people write in place of an enum, and a field's type taken from another's. */
import type { Constant } from '../source/constant.js';
import { isRecord } from '../source/constants/operators.js';
import type { Sources } from '../source/sources.js';
import { isNamed, type OtherType, type Type } from '../source/type.js';
import type { ChoiceValue } from './shape.js';

/** The members of `keyof typeof X`, and of `typeof X[number]` and `typeof X[keyof typeof X]` where they are literals. */
export function valuesOf(sources: Sources, type: OtherType): ChoiceValue[] | undefined {
  const subject = type.written?.parts[0];
  if (!subject) return undefined;
  const constant = sources.exactValueOf(subject);
  const form = formOf(type);
  if (Array.isArray(constant)) return form === '_[number]' ? scalars(constant) : undefined;
  if (form === 'keyof_') return scalars(keysOf(sources, subject, constant));
  return isRecord(constant) && isOwnValue(type) ? scalars(Object.values(constant)) : undefined;
}

/** What `Options['port']` stands for, and the forms of `valuesOf` where the constant's type is wider than its value. */
export function fieldTypeOf(sources: Sources, type: OtherType): Type | undefined {
  const subject = type.written?.parts[0];
  const owner = subject && (sources.queriedType(subject) ?? subject);
  if (!owner) return undefined;
  const form = formOf(type);
  if (form === '_[number]') return owner.kind === 'array' ? owner.element : undefined;
  if (form === 'keyof_') return isNamed(owner, 'global#Record') ? owner.args[0] : undefined;
  if (isOwnValue(type)) return sources.indexedType(owner) ?? commonFieldType(sources, owner);
  const name = /^_\['([^']*)'\]$/.exec(form)?.[1];
  if (name === undefined) return undefined;
  return sources.propertiesOf(owner).find((property) => property.name === name)?.type;
}

/** With `_` for each name, and no parentheses. */
function formOf({ written }: OtherType): string {
  return written?.form.replaceAll('\u0001', '_').replace(/[()]/g, '') ?? '';
}

/** Whether it is `X[keyof X]`. */
function isOwnValue(type: OtherType): boolean {
  const [subject, index] = type.written?.parts ?? [];
  return formOf(type) === '_[keyof_]' && index?.key === subject?.key;
}

/** Keys are literals with or without `as const`, unless an annotation says otherwise. */
function keysOf(sources: Sources, subject: Type, constant: Constant): string[] {
  if (isRecord(constant)) return Object.keys(constant);
  const owner = sources.queriedType(subject);
  if (!owner || sources.indexedType(owner)) return [];
  return sources.propertiesOf(owner).map(({ name }) => name);
}

function commonFieldType(sources: Sources, owner: Type): Type | undefined {
  const [first, ...others] = sources.propertiesOf(owner).map(({ type }) => type);
  return others.every((other) => other?.key === first?.key) ? first : undefined;
}

function scalars(values: readonly unknown[]): ChoiceValue[] | undefined {
  const isScalar = (value: unknown): value is ChoiceValue =>
    ['string', 'number', 'boolean', 'bigint'].includes(typeof value);
  return values.length > 0 && values.every(isScalar) ? [...values] : undefined;
}
