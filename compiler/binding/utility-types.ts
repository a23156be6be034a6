/** TypeScript's own generic types over objects. */
import { segmentFor, Unbindable, type CollectionShape, type Shape } from './shape.js';

/** `Record<'a' | 'b', T>` is an object with those fields, and `Record<number, T>` any record. */
export function recordWithKeys(
  choices: readonly (readonly [string, unknown])[],
  record: CollectionShape,
): Shape {
  if (choices.length === 0) return record;
  const fields = [...new Set(choices.map(([, value]) => String(value)))].map((name) => ({
    name,
    segment: segmentFor(name),
    shape: record.element,
    optional: false,
    defaultValue: undefined,
    doc: undefined,
  }));
  return { kind: 'object', fields, create: undefined };
}

/** Applies `Partial`, `Required`, `Pick` or `Omit`. */
export function mapFields(shape: Shape, utility: string, names: Shape | undefined): Shape {
  if (shape.kind === 'recursive' || shape.kind === 'self')
    throw new Unbindable(`${utility} of a type that holds itself`);
  if (shape.kind !== 'object') return shape;
  const named = names?.kind === 'scalar' ? names.choices.map(([spelling]) => spelling) : [];
  const fields = names
    ? shape.fields.filter(({ name }) => named.includes(name) === (utility === 'Pick'))
    : shape.fields.map((field) => ({ ...field, optional: utility === 'Partial' }));
  return { kind: 'object', fields, create: undefined };
}
