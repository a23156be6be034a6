/** What a schema says of itself through Standard JSON Schema (https://standardschema.dev/json-schema). */
import type { BuildContext } from 'prewire/build';
import type { Shape } from './shapes.js';

export type JsonSchema = Record<string, any>;

type Converter = (options: object) => JsonSchema;

interface Schema {
  readonly '~standard'?: { readonly jsonSchema?: { readonly input: Converter; readonly output: Converter } };
}

/** Undefined when the schema's library offers none, or cannot describe it. */
export function jsonSchemaOf(
  context: BuildContext,
  schema: unknown,
  side: 'input' | 'output',
): JsonSchema | undefined {
  const converters = (context.load(schema) as Schema | undefined)?.['~standard']?.jsonSchema;
  try {
    // With this option zod describes the rest of a schema that has a Date or a transform.
    return converters?.[side]({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } });
  } catch {
    return undefined;
  }
}

/** What to convert text to for the schema. Whatever else it demands is left to the schema itself. */
export function textShapeOf(root: JsonSchema): Shape {
  const schema = resolved(root, root);
  if (schema.type !== 'object' || !schema.properties) return listOrValue(schema, root);
  const fields = Object.entries<JsonSchema>(schema.properties).map(([name, own]) => ({
    name,
    shape: listOrValue(resolved(own, root), root),
    isOptional: true,
  }));
  return { kind: 'object', text: 'an object', fields };
}

function listOrValue(schema: JsonSchema, root: JsonSchema): Shape {
  if (schema.type !== 'array') return valueOf(schema);
  return { kind: 'array', text: 'an array', element: valueOf(resolved(schema.items ?? {}, root)) };
}

function valueOf({ type, format }: JsonSchema): Shape {
  if (format === 'binary') return { kind: 'file', text: 'File' };
  if (type === 'object' || type === 'array') return { kind: 'unreadable', text: `a nested ${type}` };
  if (type === 'integer' || type === 'number') return { kind: 'number', text: 'number' };
  return { kind: type === 'boolean' || type === 'string' ? type : 'any', text: String(type) };
}

/** Follows a reference, and looks through "or null". */
export function resolved(schema: JsonSchema, root: JsonSchema): JsonSchema {
  const target = /^#\/\$defs\/(.+)/.exec(schema.$ref ?? '')?.[1];
  const own: JsonSchema = (target && root.$defs?.[target]) || schema;
  const members: JsonSchema[] = own.anyOf ?? own.oneOf ?? [own.type].flat().map((type) => ({ ...own, type }));
  const present = members.filter(({ type }) => type !== 'null');
  const isUniform = present.length > 0 && present.every(({ type }) => type === present[0]!.type);
  return isUniform ? present[0]! : {};
}
