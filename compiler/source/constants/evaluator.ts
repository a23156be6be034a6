/** Evaluates expressions at build time, without running any of the user's code. */
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import { Annotation, AnnotationUse, RuntimeValue, type Constant } from '../constant.js';
import type { EnumSyntax, VariableSyntax } from '../declarations.js';
import { limits } from '../limits.js';
import type { Kept } from '../../kept.js';
import { remember } from '../../memo.js';
import { principal } from '../names/entity.js';
import type { Names } from '../names/names.js';
import { valueNamed } from '../names/values.js';
import type { ExpressionOfKind, ExpressionSyntax, TypeSyntax } from '../syntax.js';
import type { Type } from '../type.js';
import { applyListMethod, createAnnotation, type Locals } from './annotations.js';
import { DeclaredValues } from './declared.js';
import {
  applyBinary,
  applyUnary,
  checkSize,
  derived,
  isPrimitive,
  isRecord,
  runtime,
  RuntimeName,
  UnknownCall,
} from './operators.js';

export interface Surroundings {
  readonly names: Names;
  typeOf(syntax: TypeSyntax): Type;
  /** False when the name is sure to be neither prewire's nor made with it, which spares loading a package. */
  mayBeOurs(callee: ExpressionSyntax): boolean;
}

export class Evaluator {
  readonly #annotations: Map<ExpressionSyntax, Annotation>;
  #around!: Surroundings;
  #declared!: DeclaredValues;
  #depth = 0;

  constructor(kept: Kept) {
    this.#annotations = kept.table('annotations');
  }

  /**
   * Begins an analysis. One evaluator serves them all, because a kept annotation comes back to it for its
   * parts and type arguments, and must then see the files as they are.
   */
  open(around: Surroundings): void {
    this.#around = around;
    this.#declared = new DeclaredValues(around.names, (...args) => this.evaluate(...args));
  }

  /** `owner` is the constant that the expression initialises. */
  evaluate(expression: ExpressionSyntax, locals?: Locals, owner?: VariableSyntax): Constant {
    if (expression.kind === 'literal') return expression.value;
    this.#depth += 1;
    try {
      if (this.#depth > limits.constantDepth) {
        fail(
          'limit-exceeded',
          expression.location,
          `constants are nested more than ${limits.constantDepth} deep`,
        );
      }
      const value = this.#compute(expression, locals, owner);
      if (typeof value === 'string') checkSize(value.length, expression.location);
      return value;
    } finally {
      this.#depth -= 1;
    }
  }

  enumMembers(declaration: EnumSyntax): Map<string, string | number> {
    const members = this.#declared.enumValue(declaration);
    const isKnown = (entry: [string, Constant]): entry is [string, string | number] =>
      typeof entry[1] === 'string' || typeof entry[1] === 'number';
    return new Map(isRecord(members) ? Object.entries(members).filter(isKnown) : []);
  }

  /** The id of the prewire function that the expression names. */
  builtinFunction(callee: ExpressionSyntax): string | undefined {
    if (!this.#around.mayBeOurs(callee)) return undefined;
    const entity = principal(valueNamed(this.#around.names, callee), 'value');
    return entity?.kind === 'function' && entity.scope.moduleKind === 'builtin' ? entity.id : undefined;
  }

  #compute(
    expression: ExpressionSyntax,
    locals: Locals | undefined,
    owner: VariableSyntax | undefined,
  ): Constant {
    const { location } = expression;
    switch (expression.kind) {
      case 'name': {
        const [first, ...rest] = expression.path;
        if (!locals?.has(first!)) return this.#named(expression);
        return rest.reduce((value, key) => this.#declared.property(value, key, location), locals.get(first!));
      }
      case 'local':
        return expression.value
          ? this.evaluate(expression.value)
          : runtime(location, `${expression.name} is a local variable`);
      case 'regex':
        return compileRegex(expression);
      case 'template':
        return this.#template(expression, locals);
      case 'member':
        return this.#member(expression, locals);
      case 'array': {
        const { items, unknown } = this.#list(expression.elements, locals);
        return unknown ?? items;
      }
      case 'object':
        return this.#object(expression, locals);
      case 'unary':
        return applyUnary(expression.operator, this.evaluate(expression.operand, locals), location);
      case 'binary':
        return this.#binary(expression, locals);
      case 'conditional': {
        const test = this.evaluate(expression.test, locals);
        if (test instanceof RuntimeValue) return derived(test);
        return this.evaluate(test ? expression.whenTrue : expression.whenFalse, locals);
      }
      case 'cast':
        return this.evaluate(expression.operand, locals, owner);
      case 'call':
        return this.#call(expression, locals, owner);
      case 'new':
        return this.#unknownResult(expression.callee, location, 'it makes an object with `new`');
      case 'function':
        return runtime(location, 'it is a function');
      default:
        return runtime(
          location,
          expression.kind === 'runtime' ? expression.reason : 'it is computed at run time',
        );
    }
  }

  #named(name: ExpressionOfKind<'name'>): Constant {
    const value = this.#declared.named(name);
    const isOutside = value instanceof RuntimeValue && value.reference && value.reference.kind !== 'declared';
    if (!isOutside || value.missingModule !== undefined) return value;
    return new RuntimeName(value, () => this.#around.typeOf({ ...name, kind: 'reference', args: [] }));
  }

  #template({ texts, parts }: ExpressionOfKind<'template'>, locals: Locals | undefined): Constant {
    let text = texts[0]!;
    for (const [index, part] of parts.entries()) {
      const value = this.evaluate(part, locals);
      if (value instanceof RuntimeValue) return derived(value);
      if (!isPrimitive(value)) return runtime(part.location, 'it puts an object into a string');
      text += String(value) + texts[index + 1]!;
      checkSize(text.length, part.location);
    }
    return text;
  }

  #member(
    { object, key, optional, location }: ExpressionOfKind<'member'>,
    locals: Locals | undefined,
  ): Constant {
    const owner = this.evaluate(object, locals);
    if (optional && owner == null) return undefined;
    const name = this.evaluate(key, locals);
    if (name instanceof RuntimeValue) return derived(name);
    if (!isPrimitive(name)) return runtime(key.location, 'it uses an object as a key');
    return this.#declared.property(owner, String(name), location);
  }

  /** `unknown` is the first spread that cannot be evaluated. It also stands among the items. */
  #list(
    elements: readonly ExpressionSyntax[],
    locals: Locals | undefined,
  ): { items: Constant[]; unknown?: RuntimeValue } {
    const items: Constant[] = [];
    let unknown: RuntimeValue | undefined;
    for (const element of elements) {
      const value = this.evaluate(element.kind === 'spread' ? element.operand : element, locals);
      if (element.kind !== 'spread') items.push(value);
      else if (Array.isArray(value)) {
        checkSize(items.length + value.length, element.location);
        for (const item of value) items.push(item);
      } else {
        const item =
          value instanceof RuntimeValue
            ? derived(value)
            : runtime(element.location, 'it spreads what is no array');
        items.push(item);
        unknown ??= item;
      }
    }
    return { items, unknown };
  }

  #object({ entries, location }: ExpressionOfKind<'object'>, locals: Locals | undefined): Constant {
    const pairs: [string, Constant][] = [];
    for (const entry of entries) {
      const key = entry.key && this.evaluate(entry.key, locals);
      if (key instanceof RuntimeValue) return derived(key);
      if (!isPrimitive(key)) return runtime(entry.key!.location, 'it uses an object as a key');
      // A Standard Schema ships whole, however it is written.
      if (key === '~standard') return runtime(location, 'it is a schema');
      const value = this.evaluate(entry.value, locals);
      if (entry.key) pairs.push([String(key), value]);
      else if (value instanceof RuntimeValue) return derived(value);
      else if (isRecord(value) || Array.isArray(value))
        for (const pair of Object.entries(value)) pairs.push(pair);
    }
    return Object.fromEntries(pairs);
  }

  #binary(
    { operator, left, right, location }: ExpressionOfKind<'binary'>,
    locals: Locals | undefined,
  ): Constant {
    const first = this.evaluate(left, locals);
    if (operator !== '??' && operator !== '||' && operator !== '&&') {
      return applyBinary(operator, first, this.evaluate(right, locals), location);
    }
    if (first instanceof RuntimeValue) return derived(first);
    const isDecided = operator === '??' ? first != null : Boolean(first) === (operator === '||');
    return isDecided ? first : this.evaluate(right, locals);
  }

  #call(
    call: ExpressionOfKind<'call'>,
    locals: Locals | undefined,
    owner: VariableSyntax | undefined,
  ): Constant {
    const { callee, location } = call;
    const list = locals && applyListMethod(call, locals, (...args) => this.evaluate(...args));
    if (list) return list;
    const isLocal = callee.kind === 'name' && locals?.has(callee.path[0]!);
    if (!isLocal && !this.#around.mayBeOurs(callee)) return runtime(location, 'it calls a function');
    const target = this.evaluate(callee, locals);
    if (target instanceof Annotation) {
      const typeArguments = (): Type[] => call.typeArguments.map((type) => this.#around.typeOf(type));
      return new AnnotationUse(target, this.#list(call.args, locals).items, typeArguments, location);
    }
    const id = isLocal ? undefined : this.builtinFunction(callee);
    if (id === 'prewire#annotation' || id === 'prewire#primitive') {
      const create = (): Annotation =>
        createAnnotation(call, id === 'prewire#primitive', owner, (...args) => this.evaluate(...args));
      return remember(this.#annotations, call, create);
    }
    const reference = target instanceof RuntimeValue ? target.reference : undefined;
    if (reference?.kind === 'global' && reference.name === 'Object.freeze' && call.args[0]) {
      return this.evaluate(call.args[0], locals);
    }
    return target instanceof RuntimeValue
      ? new UnknownCall(location, target)
      : runtime(location, 'it calls a function');
  }

  #unknownResult(callee: ExpressionSyntax, location: Location, reason: string): RuntimeValue {
    const entity = this.#around.mayBeOurs(callee)
      ? principal(valueNamed(this.#around.names, callee), 'value')
      : undefined;
    const isMissing = entity?.kind === 'missing' && entity.cause === 'module';
    return new RuntimeValue(location, reason, undefined, isMissing ? entity : undefined);
  }
}

function compileRegex({ pattern, flags, location }: ExpressionOfKind<'regex'>): Constant {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return runtime(location, 'the regular expression is not valid');
  }
}
