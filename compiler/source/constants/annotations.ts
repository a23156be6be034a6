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
import type { ExpressionOfKind, ExpressionSyntax, Pattern } from '../syntax.js';
import { isPlainData, isRecord, propertyOf, runtime } from './operators.js';

/** The values of a function's parameters and constants, or of an enum's earlier members. */
export type Locals = ReadonlyMap<string, Constant>;

export type Evaluate = (expression: ExpressionSyntax, locals?: Locals) => Constant;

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
  const { inherited, repeatable, targets } = options;
  return {
    inherited: inherited === true,
    repeatable: repeatable === true,
    targets: Array.isArray(targets) ? (targets as AnnotationTarget[]) : undefined,
  };
}

function expandUse(definition: ExpressionSyntax, use: AnnotationUse, evaluate: Evaluate): Expansion {
  const reject = (location: Location, reason: string): never =>
    fail('not-constant', location, `the parts of @${use.annotation.name} are not constants: ${reason}`, {
      help: "write the function in place, and let it return a list of prewire's annotations, after any `const` declarations",
    });
  const body = definition.kind === 'function' ? definition.body : undefined;
  if (!body) return reject(definition.location, 'the function cannot be evaluated at build time');

  const locals = new Map<string, Constant>();
  const binder = new Binder(locals, use.location, evaluate);
  const args = [...use.args];
  body.parameters.forEach((pattern, index) => {
    const value = binder.bind(pattern, pattern.kind === 'rest' ? use.args.slice(index) : use.args[index]);
    if (pattern.kind === 'default') args[index] = value;
  });
  for (const { pattern, value } of body.constants) binder.bind(pattern, evaluate(value, locals));

  const result = evaluate(body.result, locals);
  if (result instanceof RuntimeValue) return reject(result.location, result.reason);
  if (!Array.isArray(result)) return reject(body.result.location, 'the function does not return a list');
  const parts = result.map((part: Constant) => {
    if (part instanceof AnnotationUse) return part;
    if (part instanceof RuntimeValue) return reject(part.location, part.reason);
    return reject(
      body.result.location,
      part instanceof Annotation ? `${part.name} lacks its parentheses` : 'one is no annotation',
    );
  });
  return { args: Array.from(args), parts };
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
