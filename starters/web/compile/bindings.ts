/** Where each parameter of a mapped method gets its value. */
import type { BuildContext, ParameterInfo, TypeInfo } from 'prewire/build';
import { WebExchange } from '../api/exchange.js';
import type { Source } from '../api/parameters.js';
import { faultOf } from './convertible.js';
import { jsonSchemaOf, textShapeOf } from './json-schemas.js';
import { present, type Shape, type ShapeOf, type Shapes } from './shapes.js';

export type Binding =
  | { readonly source: 'request' | 'exchange' }
  | { readonly source: 'attribute'; readonly name: string; readonly isOptional: boolean }
  | Input;

/** A value that the client sends. */
export interface Input {
  readonly source: Exclude<Source, 'attribute'>;
  /** Empty for the body, and for an object whose fields have the names. */
  readonly name: string;
  /** What it is converted to, before any schema. */
  readonly shape: Shape;
  readonly schema: ShapeOf<'schema'> | undefined;
  readonly isOptional: boolean;
  readonly parameter: ParameterInfo;
}

export function isInput(binding: Binding): binding is Input {
  return 'shape' in binding;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

class Unbindable extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}

/** Undefined once a fault has been reported. */
export function bind(parameter: ParameterInfo, shapes: Shapes, context: BuildContext): Binding | undefined {
  try {
    return bindingOf(parameter, shapes, context);
  } catch (error) {
    if (!(error instanceof Unbindable)) throw error;
    context.error(parameter, { code: error.code, message: error.message, help: error.help });
    return undefined;
  }
}

function bindingOf(parameter: ParameterInfo, shapes: Shapes, context: BuildContext): Binding {
  const { type } = parameter;
  const origin = type && !parameter.rest ? shapes.originOf(type) : undefined;
  if (!origin) return unmarked(parameter, type);
  const [source, written] = origin;
  const declared = shapes.of(type);
  const isOptional = parameter.optional || (declared.kind === 'union' && declared.hasUndefined);
  if (source === 'attribute') return { source, name: nameOf(parameter, source, written), isOptional };

  const inner = present(declared);
  const schema = inner.kind === 'schema' ? inner : undefined;
  const shape = schema ? inputOf(schema, source, context) : source === 'body' ? declared : inner;
  const fault = faultOf(shape, source);
  if (fault) throw new Unbindable('unconvertible-parameter', fault.message, fault.help);
  const hasName = source !== 'body' && shape.kind !== 'object';
  if (hasName && !written) checkNotAName(shape);
  const name = hasName ? nameOf(parameter, source, written) : '';
  return { source, name, shape, schema, isOptional, parameter };
}

function unmarked(parameter: ParameterInfo, type: TypeInfo | undefined): Binding {
  if (type?.is(WebExchange)) return { source: 'exchange' };
  if (type?.is('Request')) return { source: 'request' };
  const text = type?.text ?? 'string';
  throw new Unbindable(
    'unmarked-parameter',
    `nothing says where ${parameter.name ? `'${parameter.name}'` : 'this parameter'} comes from`,
    parameter.rest
      ? 'a rest parameter cannot be filled; take an array'
      : `declare it as PathVariable<${text}>, RequestParam<${text}> or RequestBody<${text}>, or inject a bean through the constructor`,
  );
}

function nameOf({ name: own }: ParameterInfo, source: Source, written: string | undefined): string {
  const name =
    written || (source === 'header' ? own.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase() : own);
  if (!name || written === undefined) {
    const help = "give one as a literal, as in RequestParam<string, 'q'>";
    throw new Unbindable('unmarked-parameter', 'this parameter has no name to be read by', help);
  }
  if ((source === 'header' || source === 'cookie') && !HEADER_NAME.test(name)) {
    throw new Unbindable('unconvertible-parameter', `'${name}' cannot be the name of a ${source}`);
  }
  return name;
}

/** `RequestHeader<'X-Token'>` is how Spring would put it, and would refuse every request. */
function checkNotAName(shape: Shape): void {
  if (shape.kind !== 'choice' || shape.values.length > 1 || typeof shape.values[0] !== 'string') return;
  const help = `the type comes first and the name second: <string, ${shape.text}>`;
  throw new Unbindable('unconvertible-parameter', `the only value allowed would be ${shape.text}`, help);
}

function inputOf({ schema, input, text }: ShapeOf<'schema'>, source: Source, context: BuildContext): Shape {
  if (!schema) {
    const help = 'declare the schema as a top-level const, and write Valid<typeof name>';
    throw new Unbindable('unconvertible-parameter', `${text} does not name a schema`, help);
  }
  if (input.kind !== 'any' || source === 'body') return present(input);
  const described = jsonSchemaOf(context, schema, 'input');
  if (described) return textShapeOf(described);
  throw new Unbindable(
    'unconvertible-parameter',
    `${text} offers no JSON Schema, so the build cannot tell what to convert the text to`,
    `name the type that it takes, as in Valid<${text}, string>`,
  );
}
