/** The generated function that reads a method's arguments and calls it. */
import type { BeanInfo, MethodInfo } from 'prewire/build';
import { blobBody, bytesBody, formBody, formValues, jsonBody, streamBody, textBody } from '../read/bodies.js';
import { argument, refuse } from '../read/issues.js';
import { asIs } from '../read/scalars.js';
import { validArgument } from '../read/schemas.js';
import {
  attribute,
  cookieValue,
  headerValue,
  pathVariable,
  queryValue,
  queryValues,
  splitAtCommas,
} from '../read/sources.js';
import { isInput, type Binding, type Input } from './bindings.js';
import { rawKindOf } from './convertible.js';
import { call, js, lines, object, raw, type Js } from './js.js';
import type { Path } from './paths.js';
import { Readers } from './readers.js';
import type { Script } from './script.js';
import { present, type Shape } from './shapes.js';

const EXCHANGE = raw('$x');

const RAW_BODIES = { string: textBody, bytes: bytesBody, blob: blobBody, stream: streamBody };

/** For these, empty text is a value. For the rest it is a field that was left blank. */
const TAKES_EMPTY = new Set(['string', 'any']);

export interface Callee {
  readonly bean: BeanInfo;
  readonly method: MethodInfo;
  /** Undefined stands for the error that a handler gets. */
  readonly bindings: readonly (Binding | undefined)[];
  readonly path?: Path;
}

export class Calls {
  private readonly json: Readers;
  private readonly text: Readers;

  constructor(private readonly script: Script) {
    this.json = new Readers(script, 'json');
    this.text = new Readers(script, 'text');
  }

  of({ bean, method, bindings, path }: Callee): Js {
    const { script } = this;
    const inputs = bindings.filter((binding) => binding !== undefined).filter(isInput);
    const names = inputs.map((_, index) => raw(`$${index}`));
    const args = bindings.map((binding) =>
      binding && isInput(binding) ? names[inputs.indexOf(binding)] : this.supplied(binding),
    );
    const instance = script.instanceOf(bean);
    const result = call(js`${instance.code}[${method.name}]`, ...args);
    const waits = instance.waits || inputs.some(({ source, schema }) => schema || /body|form/.test(source));
    const head = raw(`${waits ? 'async ' : ''}($x${bindings.includes(undefined) ? ', $error' : ''}) =>`);
    if (inputs.length === 0) return js`${head} ${result}`;

    const hasForm = inputs.some(({ source }) => source === 'form');
    const statements = [
      raw('const $issues = []'),
      ...(hasForm ? [js`const $form = await ${formBody}($x)`] : []),
      ...inputs.map((input, index) => js`const ${names[index]} = ${this.read(input, path!)}`),
      js`return $issues.length > 0 ? ${refuse}($issues) : ${result}`,
    ];
    return js`${head} {${lines(statements, ';')}}`;
  }

  private supplied(binding: Exclude<Binding, Input> | undefined): Js {
    if (!binding) return raw('$error');
    if (binding.source === 'attribute') {
      return call(attribute, EXCHANGE, binding.name, binding.isOptional);
    }
    return binding.source === 'request' ? raw('$x.request') : EXCHANGE;
  }

  private read(input: Input, path: Path): Js {
    const { script } = this;
    const { source, name, shape, schema, isOptional } = input;
    const reader = source !== 'body' ? this.text.of(shape) : rawKindOf(shape) ? asIs : this.json.of(shape);
    const value = schema
      ? call(validArgument, source, name, reader, isOptional, schema.schema)
      : call(argument, source, name, reader, isOptional || undefined);
    const read = script.constant(script.newName('argument'), value);
    return js`${raw(schema ? 'await ' : '')}${read}(${this.given(input, path)}, $issues)`;
  }

  /** What the request has for an input. */
  private given({ source, name, shape }: Input, path: Path): unknown {
    if (source === 'body') {
      const kind = rawKindOf(shape);
      return js`await ${kind ? RAW_BODIES[kind] : jsonBody}($x)`;
    }
    if (shape.kind !== 'object') return this.texts(source, name, shape, path);
    const fields = shape.fields.map((own) => [
      own.name,
      this.texts(source, own.name, present(own.shape), path),
    ]);
    return object(Object.fromEntries(fields));
  }

  private texts(source: Exclude<Input['source'], 'body'>, name: string, shape: Shape, path: Path): unknown {
    const found = this.lookUp(source, name, shape.kind === 'array', path);
    if (shape.kind !== 'array') {
      return TAKES_EMPTY.has(shape.kind) ? found : js`${found} || undefined`;
    }
    // Where a name can be repeated, a comma in a string is only a comma.
    const keepsCommas = /query|form/.test(source) && TAKES_EMPTY.has(present(shape.element).kind);
    return keepsCommas ? found : call(splitAtCommas, found);
  }

  private lookUp(
    source: Exclude<Input['source'], 'body'>,
    name: string,
    isList: boolean,
    path: Path,
  ): unknown {
    if (source === 'query') return call(isList ? queryValues : queryValue, EXCHANGE, name);
    if (source === 'form') return js`${formValues}($form, ${name})${raw(isList ? '' : '?.[0]')}`;
    if (source !== 'path') return call(source === 'header' ? headerValue : cookieValue, EXCHANGE, name);
    const index = path.variables.findIndex((variable) => variable.name === name);
    return index < 0 ? undefined : call(pathVariable, EXCHANGE, `v${index}`);
  }
}

export function needsRequest(bindings: readonly Binding[]): boolean {
  return bindings.some((own) =>
    isInput(own) ? rawKindOf(own.shape) === 'stream' : own.source !== 'attribute',
  );
}

/** Whether the larger of the two limits applies. */
export function takesUploads(bindings: readonly Binding[]): boolean {
  return bindings.filter(isInput).some(({ shape }) => holdsBytes(shape, 2));
}

/** Files lie no deeper than in an object's array. */
export function holdsBytes(given: Shape, levels: number): boolean {
  const shape = present(given);
  if (shape.kind === 'array') return levels > 0 && holdsBytes(shape.element, levels - 1);
  if (shape.kind === 'object')
    return levels > 0 && shape.fields.some((own) => holdsBytes(own.shape, levels - 1));
  return /^(?:file|blob|bytes|stream)$/.test(shape.kind);
}
