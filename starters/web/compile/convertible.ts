/** Which shapes each part of a request can hold. */
import type { Source } from '../api/parameters.js';
import { present, type Shape } from './shapes.js';

interface Fault {
  readonly message: string;
  readonly help: string;
}

const TEXT = new Set(['string', 'number', 'integer', 'bigint', 'boolean', 'date', 'any', 'choice']);

const PLACES = {
  path: 'a path variable',
  query: 'a query parameter',
  header: 'a header',
  cookie: 'a cookie',
  form: "a form's field",
};

export function faultOf(shape: Shape, source: Exclude<Source, 'attribute'>): Fault | undefined {
  if (source === 'body') return faultOfBody(shape);
  const hasFields = shape.kind === 'object' && (source === 'query' || source === 'form');
  if (hasFields && needsArguments(shape)) return constructorFault(shape);
  for (const field of hasFields ? shape.fields : [{ name: '', shape }]) {
    const own = present(field.shape);
    if (isText(own.kind === 'array' ? present(own.element) : own, source)) continue;
    return {
      message: `${PLACES[source]} cannot be converted to ${own.text}${field.name && ` for the field ${field.name}`}`,
      help: 'take a string, a number, a bigint, a boolean, a Date, an enum, a union of those, or an array of one',
    };
  }
  return undefined;
}

function needsArguments(shape: Shape): boolean {
  return shape.kind === 'object' && shape.fields.some(({ isParameter }) => isParameter);
}

function constructorFault({ text }: Shape): Fault {
  return {
    message: `${text} declares fields in its constructor, but would be made with no arguments`,
    help: "declare them in the class's body, or use an interface",
  };
}

function isText(shape: Shape, source: Source): boolean {
  if (shape.kind === 'union')
    return shape.members.length > 0 && shape.members.every((own) => isText(own, source));
  return TEXT.has(shape.kind) || (source === 'form' && (shape.kind === 'file' || shape.kind === 'blob'));
}

/** A body that is not JSON. */
export function rawKindOf(shape: Shape): 'string' | 'bytes' | 'blob' | 'stream' | undefined {
  const { kind } = present(shape);
  return kind === 'string' || kind === 'bytes' || kind === 'blob' || kind === 'stream' ? kind : undefined;
}

function faultOfBody(shape: Shape): Fault | undefined {
  const found = rawKindOf(shape) ? undefined : findNonJson(shape, '', new Set());
  if (!found) return undefined;
  if (needsArguments(found[0])) return constructorFault(found[0]);
  const [{ kind, text }, path] = found;
  const place = path && ` for the field ${path.replace(/^\./, '')}`;
  if (kind === 'schema') {
    return { message: `Valid<${text}> cannot be used${place}`, help: 'give the whole body one schema' };
  }
  return {
    message: `JSON cannot be converted to ${text}${place}`,
    help:
      kind === 'file'
        ? 'take a file as RequestPart<File>, or the whole body as RequestBody<Blob>'
        : 'use interfaces, classes, arrays and unions of plain values, or a schema: RequestBody<Valid<typeof schema>>',
  };
}

function findNonJson(shape: Shape, path: string, seen: Set<Shape>): [Shape, string] | undefined {
  if (seen.has(shape) || TEXT.has(shape.kind)) return undefined;
  seen.add(shape);
  const parts = partsOf(shape);
  if (!parts || needsArguments(shape)) return [shape, path];
  for (const [step, part] of parts) {
    const found = findNonJson(part, path + step, seen);
    if (found) return found;
  }
  return undefined;
}

function partsOf(shape: Shape): [step: string, shape: Shape][] | undefined {
  if (shape.kind === 'array' || shape.kind === 'record') return [['[]', shape.element]];
  if (shape.kind === 'union') return shape.members.map((member) => ['', member]);
  return shape.kind === 'object' ? shape.fields.map((field) => [`.${field.name}`, field.shape]) : undefined;
}
