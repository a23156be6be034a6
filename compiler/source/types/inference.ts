/** The types of the few expressions whose type can be read off without a checker. */
import type { Evaluator } from '../constants/evaluator.js';
import { limits } from '../limits.js';
import { principal } from '../names/entity.js';
import type { Names } from '../names/names.js';
import { reach } from '../names/values.js';
import type { ExpressionOfKind, ExpressionSyntax, Name } from '../syntax.js';
import { isClassType, isNamed, type ClassType, type Type } from '../type.js';
import type { Hierarchy } from './hierarchy.js';
import type { LiteralField } from './table.js';
import type { Arguments, Types } from './types.js';

export class Inference {
  readonly #types: Types;
  readonly #names: Names;
  readonly #hierarchy: Hierarchy;
  readonly #evaluator: Evaluator;
  readonly #following = new Set<ExpressionSyntax>();

  constructor(types: Types, names: Names, hierarchy: Hierarchy, evaluator: Evaluator) {
    this.#types = types;
    this.#names = names;
    this.#hierarchy = hierarchy;
    this.#evaluator = evaluator;
  }

  /** A literal has its widened type, as a mutable field would: `number` for `8080`. */
  typeOf(expression: ExpressionSyntax, args: Arguments): Type | undefined {
    const { table } = this.#types;
    switch (expression.kind) {
      case 'new':
        return this.#instance(expression, args);
      case 'cast':
        return this.#types.resolve(expression.type, args);
      case 'await': {
        const type = this.typeOf(expression.operand, args);
        return type && isNamed(type, 'global#Promise') ? type.args[0] : type;
      }
      case 'local':
        return expression.value && this.typeOf(expression.value, args);
      case 'template':
        return table.primitive('string');
      case 'regex':
        return table.named({ kind: 'external', id: 'global#RegExp', name: 'RegExp' }, []);
      case 'array':
        return this.#array(expression, args);
      case 'object':
        return this.#object(expression, args);
      case 'name':
        return this.#named(expression) ?? this.#ofValue(expression);
      default:
        return this.#ofValue(expression);
    }
  }

  /** The type of `typeof a.b`. */
  typeOfName(name: Name): Type | undefined {
    const { rest } = reach(this.#names, name);
    const variable = { ...name, path: name.path.slice(0, name.path.length - rest.length) };
    let type = this.#named({ ...variable, kind: 'name' });
    for (const key of rest) {
      const literal = type && this.#types.table.literals.get(type);
      const field = literal?.fields.findLast((own) => own.name === key);
      type = field && this.typeOf(field.value, []);
    }
    return type;
  }

  /** A cast changes the type but not the class. */
  constructedClass(expression: ExpressionSyntax, args: Arguments): ClassType | undefined {
    if (expression.kind === 'cast' || expression.kind === 'await')
      return this.constructedClass(expression.operand, args);
    if (expression.kind === 'local') return expression.value && this.constructedClass(expression.value, args);
    const type = expression.kind === 'new' ? this.#instance(expression, args) : undefined;
    return type && isClassType(type) ? type : undefined;
  }

  #instance({ callee, typeArguments }: ExpressionOfKind<'new'>, args: Arguments): Type | undefined {
    return this.#hierarchy.instanceOf(
      callee,
      typeArguments.map((type) => this.#types.resolve(type, args)),
    );
  }

  #array({ elements }: ExpressionOfKind<'array'>, args: Arguments): Type | undefined {
    const types: Type[] = [];
    for (const element of elements) {
      const type = this.typeOf(element.kind === 'spread' ? element.operand : element, args);
      const item = element.kind !== 'spread' ? type : type?.kind === 'array' ? type.element : undefined;
      if (!item) return undefined;
      types.push(item);
    }
    return types.length > 0 ? this.#types.table.array(this.#types.table.union(types)) : undefined;
  }

  #object({ entries, location }: ExpressionOfKind<'object'>, args: Arguments): Type | undefined {
    const fields: LiteralField[] = [];
    for (const { key, value } of entries) {
      if (key?.kind !== 'literal') return undefined;
      fields.push({ name: String(key.value), key, value });
    }
    return this.#types.table.ofLiteral(location, fields, args);
  }

  #named(name: ExpressionOfKind<'name'>): Type | undefined {
    const { found, rest } = reach(this.#names, name);
    const entity = principal(found, 'value');
    if (entity?.kind === 'enum' && rest.length === 1) return this.#types.instantiate(entity, []);
    if (entity?.kind !== 'variable' || rest.length > 0) return undefined;
    if (entity.type) return this.#types.resolve(entity.type, []);
    const { value } = entity;
    if (!value || this.#following.has(value) || this.#following.size >= limits.typeDepth) return undefined;
    this.#following.add(value);
    try {
      return this.typeOf(value, []);
    } finally {
      this.#following.delete(value);
    }
  }

  #ofValue(expression: ExpressionSyntax): Type | undefined {
    if (expression.kind === 'call') return undefined;
    const name = typeof this.#evaluator.evaluate(expression);
    return name === 'object' || name === 'undefined' ? undefined : this.#types.table.primitive(name);
  }
}
