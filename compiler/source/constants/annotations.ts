/** Annotations: prewire's primitives, and those composed with `annotation()`. */
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import {
  Annotation,
  AnnotationUse,
  RuntimeValue,
  type AnnotationOptions,
  type AnnotationTarget,
  type Constant,
  type Expansion,
} from '../constant.js';
import type { Declared } from '../declarations.js';
import type { ExpressionOfKind, ExpressionSyntax, FunctionBody, Pattern } from '../syntax.js';
import {
  checkSize,
  derived,
  isPlainData,
  isRecord,
  propertyOf,
  refuseBrokenImport,
  runtime,
} from './operators.js';

/** The values of a function's parameters and constants, or of an enum's earlier members. */
export type Locals = ReadonlyMap<string, Constant>;

export type Evaluate = (expression: ExpressionSyntax, locals?: Locals) => Constant;

const TARGETS: readonly AnnotationTarget[] = ['class', 'method', 'field', 'parameter'];

/** `owner` is the constant that the call initialises. */
export function createAnnotation(
  call: ExpressionOfKind<'call'>,
  isPrimitive: boolean,
  owner: Declared | undefined,
  evaluate: Evaluate,
): Annotation {
  const { location } = call;
  const { id, name } = owner ?? { id: `${location.file}:${location.start}`, name: 'annotation' };
  const options = readOptions(call.args[isPrimitive ? 0 : 1], name, evaluate);
  const expand = (use: AnnotationUse): Expansion => expandUse(call.args[0] ?? call, use, evaluate);
  return new Annotation(id, name, owner?.location ?? location, options, isPrimitive ? undefined : expand);
}

function readOptions(
  syntax: ExpressionSyntax | undefined,
  name: string,
  evaluate: Evaluate,
): AnnotationOptions {
  const options = (syntax && evaluate(syntax)) ?? {};
  if (!isRecord(options) || !isPlainData(options)) {
    return fail('not-constant', syntax!.location, `the options of @${name} are not constants`, {
      help: 'write them as an object of literals',
    });
  }
  const { inherited, repeatable, targets = [], autoConfiguration, ...others } = options;
  const [stray] = Object.keys(others);
  const isTarget = (target: Constant): boolean => TARGETS.includes(target as AnnotationTarget);
  if (stray !== undefined || !Array.isArray(targets) || !targets.every(isTarget)) {
    const fault = stray === undefined ? 'has targets that are no list of places' : `has no option '${stray}'`;
    fail('invalid-argument', syntax!.location, `annotation() for @${name} ${fault}`, {
      help: `the options are autoConfiguration, inherited, repeatable and targets, a list of ${TARGETS.join(', ')}`,
    });
  }
  const isClassName = typeof autoConfiguration === 'string' && /^.+#[^#]+$/.test(autoConfiguration);
  if (autoConfiguration !== undefined && !isClassName) {
    const message = `the autoConfiguration of @${name} does not have the form package#Class`;
    fail('invalid-argument', syntax!.location, message);
  }
  return {
    autoConfiguration: isClassName ? autoConfiguration : undefined,
    inherited: inherited === true,
    repeatable: repeatable === true,
    targets: targets.length > 0 ? (targets as AnnotationTarget[]) : undefined,
  };
}

function expandUse(definition: ExpressionSyntax, use: AnnotationUse, evaluate: Evaluate): Expansion {
  const reject = (location: Location, reason: string): never =>
    fail('not-constant', location, `the parts of @${use.annotation.name} are not constants: ${reason}`, {
      help: "write the function in place, and let it return a list of prewire's annotations, after any `const` declarations",
    });
  const body = definition.kind === 'function' ? definition.body : undefined;
  if (!body) return reject(definition.location, 'the function cannot be evaluated at build time');

  const { args, result } = invoke(body, use.args, new Map(), use.location, evaluate);
  if (result instanceof RuntimeValue) return reject(result.location, result.reason);
  if (!Array.isArray(result)) return reject(body.result.location, 'the function does not return a list');
  const parts = result.map((part: Constant) => {
    if (part instanceof AnnotationUse) return part;
    if (part instanceof RuntimeValue) refuseBrokenImport(part);
    if (part instanceof RuntimeValue) return reject(part.location, part.reason);
    return reject(
      body.result.location,
      part instanceof Annotation ? `${part.name} lacks its parentheses` : 'one is no annotation',
    );
  });
  return { args, parts };
}

/** `args` comes back with the defaults filled in. */
function invoke(
  body: FunctionBody,
  given: readonly Constant[],
  outer: Locals,
  location: Location,
  evaluate: Evaluate,
): { args: Constant[]; result: Constant } {
  const locals = new Map(outer);
  const binder = new Binder(locals, location, evaluate);
  const args = [...given];
  body.parameters.forEach((pattern, index) => {
    const value = binder.bind(pattern, pattern.kind === 'rest' ? given.slice(index) : given[index]);
    if (pattern.kind === 'default') args[index] = value;
  });
  for (const { pattern, value } of body.constants) binder.bind(pattern, evaluate(value, locals));
  return { args: Array.from(args), result: evaluate(body.result, locals) };
}

/** `map`, `flatMap` or `filter` with a function written in place. Undefined for any other call. */
export function applyListMethod(
  { callee, args: [callback], location }: ExpressionOfKind<'call'>,
  locals: Locals,
  evaluate: Evaluate,
): Constant[] | RuntimeValue | undefined {
  const body = callback?.kind === 'function' ? callback.body : undefined;
  const [receiver, method] = splitMember(callee) ?? [];
  if (!body || !receiver || (method !== 'map' && method !== 'flatMap' && method !== 'filter'))
    return undefined;
  const list = evaluate(receiver, locals);
  if (!Array.isArray(list)) return list instanceof RuntimeValue ? derived(list) : undefined;

  const results: Constant[] = [];
  for (const [index, item] of list.entries()) {
    const { result } = invoke(body, [item, index, list], locals, location, evaluate);
    if (result instanceof RuntimeValue && method !== 'map') return derived(result);
    if (method === 'flatMap' && Array.isArray(result)) for (const part of result) results.push(part);
    else if (method !== 'filter') results.push(result);
    else if (result) results.push(item);
    checkSize(results.length, location);
  }
  return results;
}

function splitMember(callee: ExpressionSyntax): [ExpressionSyntax, unknown] | undefined {
  if (callee.kind === 'member' && callee.key.kind === 'literal') return [callee.object, callee.key.value];
  if (callee.kind !== 'name' || callee.path.length < 2) return undefined;
  return [{ ...callee, path: callee.path.slice(0, -1) }, callee.path.at(-1)];
}

class Binder {
  constructor(
    private readonly locals: Map<string, Constant>,
    private readonly location: Location,
    private readonly evaluate: Evaluate,
  ) {}

  /** Gives the value, or the default that replaced it. */
  bind(pattern: Pattern, value: Constant): Constant {
    switch (pattern.kind) {
      case 'name':
        this.locals.set(pattern.name, value);
        break;
      case 'default':
        return this.bind(
          pattern.pattern,
          value === undefined ? this.evaluate(pattern.value, this.locals) : value,
        );
      case 'rest':
        return this.bind(pattern.pattern, value);
      case 'array':
        pattern.elements.forEach((element, index) => {
          if (element?.kind === 'rest')
            this.bind(element, Array.isArray(value) ? value.slice(index) : this.#unknown);
          else if (element) this.bind(element, propertyOf(value, String(index), this.location));
        });
        break;
      case 'object':
        this.#bindEntries(pattern, value);
    }
    return value;
  }

  #bindEntries({ entries }: Pattern & { kind: 'object' }, value: Constant): void {
    const taken = new Set<string>();
    for (const { key, pattern } of entries) {
      const name = key && this.evaluate(key, this.locals);
      if (name instanceof RuntimeValue) this.bind(pattern, name);
      else if (key) {
        taken.add(String(name));
        this.bind(pattern, propertyOf(value, String(name), this.location));
      } else if (!isRecord(value)) this.bind(pattern, this.#unknown);
      else
        this.bind(pattern, Object.fromEntries(Object.entries(value).filter(([other]) => !taken.has(other))));
    }
  }

  get #unknown(): RuntimeValue {
    return runtime(this.location, 'an argument cannot be taken apart at build time');
  }
}
