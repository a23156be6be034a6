/** One route as an OpenAPI operation. */
import type { Class } from 'prewire';
import type { TypeInfo } from 'prewire/build';
import { ResponseEntity } from '../api/entity.js';
import { ResponseStatusError } from '../api/errors.js';
import { isInput, type Input } from '../compile/bindings.js';
import { holdsBytes } from '../compile/calls.js';
import { rawKindOf } from '../compile/convertible.js';
import type { JsonSchema } from '../compile/json-schemas.js';
import type { Operation } from '../compile/operations.js';
import { present, type Shape, type Shapes } from '../compile/shapes.js';
import type { Schemas } from './schemas.js';

const TEXT = { type: 'string' };

const PROBLEM = {
  type: 'object',
  description: 'RFC 9457 problem details',
  properties: {
    type: TEXT,
    title: TEXT,
    status: { type: 'integer' },
    detail: TEXT,
    instance: TEXT,
    errors: {
      type: 'array',
      items: {
        type: 'object',
        properties: { in: TEXT, field: TEXT, message: TEXT },
        required: ['in', 'field', 'message'],
      },
    },
  },
  required: ['type', 'status'],
};

interface Entry {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly required: boolean;
  readonly description?: string | undefined;
}

export function describeOperation(operation: Operation, schemas: Schemas, shapes: Shapes): object {
  const { method } = operation;
  const inputs = operation.bindings.filter(isInput);
  const doc = readDoc(method.doc);
  const entries = (input: Input): Entry[] =>
    entriesOf(input, schemas).map((entry) => ({
      ...entry,
      description: entry.description ?? (input.name ? doc.parameters.get(input.parameter.name) : undefined),
    }));
  const others = inputs.filter(({ source }) => /query|header|cookie/.test(source));
  const parameters = [
    ...operation.path.variables.map(({ name, expression }) => {
      const input = inputs.find((own) => own.source === 'path' && own.name === name);
      const entry = input ? entries(input)[0]! : { name, schema: TEXT };
      const schema = expression ? { ...entry.schema, pattern: `^(?:${expression})$` } : entry.schema;
      return { ...entry, in: 'path', required: true, schema };
    }),
    ...others.flatMap((input) => entries(input).map((entry) => ({ ...entry, in: input.source }))),
  ];
  const body = inputs.find(({ source }) => source === 'body');
  const parts = inputs.filter(({ source }) => source === 'form');
  const problem = {
    'application/problem+json': { schema: schemas.component('problem', 'ProblemDetail', () => PROBLEM) },
  };
  return {
    summary: doc.summary,
    description: doc.description,
    deprecated: doc.isDeprecated || undefined,
    // Two parameters may read one name.
    parameters: [...new Map(parameters.map((own) => [`${own.in} ${own.name}`, own])).values()],
    requestBody: body
      ? { description: doc.parameters.get(body.parameter.name), ...bodyOf(body, schemas) }
      : formOf(parts, parts.flatMap(entries)),
    responses: {
      ...(inputs.length > 0 && { 400: { description: 'The input is invalid', content: problem } }),
      default: { description: 'An error', content: problem },
      ...successesOf(operation, doc.returns, schemas, shapes),
    },
  };
}

/** An object has one for each field. */
function entriesOf({ name, shape, schema, isOptional, parameter }: Input, schemas: Schemas): Entry[] {
  if (name) {
    const own = schema ? schemas.opened(schema, 'input') : schemas.of(shape, 'input');
    const { defaultValue } = parameter;
    const required = !isOptional && !('default' in own);
    const shown = typeof defaultValue === 'bigint' ? String(defaultValue) : defaultValue;
    return [{ name, required, schema: { ...own, default: shown ?? own.default } }];
  }
  const { properties = {}, required = [] } = schemas.opened(schema ?? shape, 'input');
  return Object.entries<JsonSchema>(properties).map(([field, { description, ...own }]) => ({
    name: field,
    description,
    required: required.includes(field),
    schema: own,
  }));
}

function bodyOf({ shape, schema, isOptional }: Input, schemas: Schemas): object {
  return {
    required: !isOptional,
    content: { [mediaTypeOf(shape)]: { schema: schemas.of(schema ?? shape, 'input') } },
  };
}

function formOf(parts: readonly Input[], entries: readonly Entry[]): object | undefined {
  if (parts.length === 0) return undefined;
  const required = entries.filter((entry) => entry.required).map(({ name }) => name);
  const properties = entries.map(({ name, schema, description }) => [name, { ...schema, description }]);
  const schema = { type: 'object', properties: Object.fromEntries(properties), required };
  const hasFiles = parts.some(({ shape }) => holdsBytes(shape, 2));
  return {
    required: required.length > 0,
    content: {
      ...(!hasFiles && { 'application/x-www-form-urlencoded': { schema } }),
      'multipart/form-data': { schema },
    },
  };
}

function successesOf(
  operation: Operation,
  returns: string | undefined,
  schemas: Schemas,
  shapes: Shapes,
): object {
  const { method, status, produces } = operation;
  const description = returns ?? 'Success';
  const result = method.returnType?.awaited;
  const alternatives = result ? alternativesOf(result) : [];
  const members = alternatives.filter((type) => !isA(type, ResponseStatusError));
  const hasOwnStatus = members.some((type) => isA(type, 'Response') || isA(type, ResponseEntity));
  const code = status ?? (hasOwnStatus ? '2XX' : 200);
  // A union that needs no taking apart keeps its name.
  const isWhole =
    result && !hasOwnStatus && members.length === alternatives.length && !members.some(isStreamed);
  const all = (isWhole ? [result] : members.flatMap(bodiesOf)).map((type): Shape =>
    isStreamed(type) ? { kind: 'stream', text: type.text } : shapes.of(type),
  );
  const filled = all.filter((shape) => shape.kind !== 'union' || shape.members.length > 0 || shape.hasNull);
  const mayBeEmpty = all.some((shape) => shape.kind === 'union' && shape.hasUndefined);
  const empty = mayBeEmpty && !hasOwnStatus && { [status ?? 204]: { description: returns ?? 'No content' } };
  if (filled.length === 0 || status === 204) return empty || { [code]: { description } };

  const content: Record<string, { schema: JsonSchema }> = {};
  for (const shape of filled) {
    const type = produces?.split(';')[0] ?? mediaTypeOf(shape, 'output');
    const schema = schemas.of(shape, 'output');
    content[type] = { schema: content[type] ? { anyOf: [content[type].schema, schema] } : schema };
  }
  return { ...empty, [code]: { description, content } };
}

function isA(type: TypeInfo, wanted: Class | string): boolean {
  return type.kind === 'object' && type.is(wanted);
}

const STREAMED = ['AsyncIterable', 'AsyncIterableIterator', 'AsyncGenerator', 'node:stream#Readable'];

function isStreamed(type: TypeInfo): boolean {
  return STREAMED.some((name) => isA(type, name));
}

function bodiesOf(type: TypeInfo): readonly TypeInfo[] {
  if (isA(type, 'Response')) return [];
  return isA(type, ResponseEntity) ? type.typeArguments : [type];
}

function alternativesOf(type: TypeInfo): readonly TypeInfo[] {
  return type.kind === 'union' ? type.members.map((member) => member.awaited) : [type];
}

function mediaTypeOf(shape: Shape, side: 'input' | 'output' = 'input'): string {
  const own = present(shape);
  const isWords =
    side === 'output' && own.kind === 'choice' && own.values.every((value) => typeof value === 'string');
  if (own.kind === 'string' || isWords) return 'text/plain';
  return rawKindOf(own) || own.kind === 'file' ? 'application/octet-stream' : 'application/json';
}

interface Doc {
  readonly summary: string | undefined;
  readonly description: string | undefined;
  readonly returns: string | undefined;
  readonly parameters: ReadonlyMap<string, string>;
  readonly isDeprecated: boolean;
}

function readDoc(text = ''): Doc {
  const [prose = '', ...tags] = ` ${text}`.split(/\s@(?=[a-z])/).map((part) => part.trim());
  const [first, ...rest] = prose.split(/\n\s*\n/);
  const oneLine = (words: string | undefined): string | undefined => words?.replace(/\s+/g, ' ') || undefined;
  const parameters = tags.flatMap((tag) => {
    const [, name, words] = /^param\s+(\S+)\s+(?:-\s+)?([^]+)/.exec(tag) ?? [];
    return name ? [[name, oneLine(words)!] as const] : [];
  });
  return {
    summary: oneLine(first),
    description: rest.join('\n\n') || undefined,
    returns: oneLine(tags.find((tag) => /^returns?\s/.test(tag))?.replace(/^\S+\s+/, '')),
    parameters: new Map(parameters),
    isDeprecated: tags.some((tag) => tag.startsWith('deprecated')),
  };
}
