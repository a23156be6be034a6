/** The generated function that reads a method's arguments and calls it. */
import type { BeanInfo, Code, MethodInfo } from 'prewire/build';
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
import type { Path } from './paths.js';
import { Readers } from './readers.js';
import type { Script } from './script.js';
import { present, type Shape } from './shapes.js';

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
  private readonly exchange: Code;

  constructor(private readonly script: Script) {
    this.json = new Readers(script, 'json');
    this.text = new Readers(script, 'text');
    this.exchange = script.raw('$x');
  }

  of({ bean, method, bindings, path }: Callee): Code {
    const { script } = this;
    const { registry } = script;
    const inputs = bindings.filter((binding) => binding !== undefined).filter(isInput);
    const names = inputs.map((_, index) => script.raw(`$${index}`));
    const args = bindings.map((binding) =>
      binding && isInput(binding) ? names[inputs.indexOf(binding)] : this.supplied(binding),
    );
    const instance = script.instanceOf(bean);
    const call = script.call(registry.code`${instance.code}[${method.name}]`, ...args);
    const waits = instance.waits || inputs.some(({ source, schema }) => schema || /body|form/.test(source));
    const head = script.raw(
      `${waits ? 'async ' : ''}($x${bindings.includes(undefined) ? ', $error' : ''}) =>`,
    );
    if (inputs.length === 0) return registry.code`${head} ${call}`;

    const hasForm = inputs.some(({ source }) => source === 'form');
    const statements = [
      script.raw('const $issues = []'),
      ...(hasForm ? [registry.code`const $form = await ${formBody}($x)`] : []),
      ...inputs.map((input, index) => registry.code`const ${names[index]} = ${this.read(input, path!)}`),
      registry.code`return $issues.length > 0 ? ${refuse}($issues) : ${call}`,
    ];
    return registry.code`${head} {\n  ${registry.join(statements, ';\n  ')};\n}`;
  }

  private supplied(binding: Exclude<Binding, Input> | undefined): Code {
    if (!binding) return this.script.raw('$error');
    if (binding.source === 'attribute') {
      return this.script.call(attribute, this.exchange, binding.name, binding.isOptional);
    }
    return binding.source === 'request' ? this.script.raw('$x.request') : this.exchange;
  }

  private read(input: Input, path: Path): Code {
    const { script } = this;
    const { source, name, shape, schema, isOptional } = input;
    const reader = source !== 'body' ? this.text.of(shape) : rawKindOf(shape) ? asIs : this.json.of(shape);
    const value = schema
      ? script.call(validArgument, source, name, reader, isOptional, schema.schema)
      : script.call(argument, source, name, reader, isOptional || undefined);
    const read = script.constant(script.newName('argument'), value);
    return script.registry
      .code`${script.raw(schema ? 'await ' : '')}${read}(${this.given(input, path)}, $issues)`;
  }

  /** What the request has for an input. */
  private given({ source, name, shape }: Input, path: Path): unknown {
    if (source === 'body') {
      const kind = rawKindOf(shape);
      return this.script.registry.code`await ${kind ? RAW_BODIES[kind] : jsonBody}($x)`;
    }
    if (shape.kind !== 'object') return this.texts(source, name, shape, path);
    const fields = shape.fields.map((own) => [
      own.name,
      this.texts(source, own.name, present(own.shape), path),
    ]);
    return Object.fromEntries(fields);
  }

  private texts(source: Exclude<Input['source'], 'body'>, name: string, shape: Shape, path: Path): unknown {
    const { script } = this;
    const found = this.lookUp(source, name, shape.kind === 'array', path);
    if (shape.kind !== 'array') {
      return TAKES_EMPTY.has(shape.kind) ? found : script.registry.code`${found} || undefined`;
    }
    // Where a name can be repeated, a comma in a string is only a comma.
    const keepsCommas = /query|form/.test(source) && TAKES_EMPTY.has(present(shape.element).kind);
    return keepsCommas ? found : script.call(splitAtCommas, found);
  }

  private lookUp(
    source: Exclude<Input['source'], 'body'>,
    name: string,
    isList: boolean,
    path: Path,
  ): unknown {
    const { script, exchange } = this;
    if (source === 'query') return script.call(isList ? queryValues : queryValue, exchange, name);
    if (source === 'form')
      return script.registry.code`${formValues}($form, ${name})${script.raw(isList ? '' : '?.[0]')}`;
    if (source !== 'path')
      return script.call(source === 'header' ? headerValue : cookieValue, exchange, name);
    const index = path.variables.findIndex((variable) => variable.name === name);
    return index < 0 ? undefined : script.call(pathVariable, exchange, `v${index}`);
  }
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
