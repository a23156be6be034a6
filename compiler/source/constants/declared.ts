/** The values of names: constants, enums and classes. */
import type { Location } from '../../diagnostics/diagnostic.js';
import { ClassValue, RuntimeValue, type Constant, type ValueReference } from '../constant.js';
import type { ClassSyntax, EnumSyntax, VariableSyntax } from '../declarations.js';
import { explain, principal, type Entity, type Found } from '../names/entity.js';
import type { Names } from '../names/names.js';
import { reach, referenceTo, unalias, valueNamed } from '../names/values.js';
import type { ExpressionOfKind, ExpressionSyntax, TypeSyntax } from '../syntax.js';
import type { Locals } from './annotations.js';
import { isPlainData, MissingExport, propertyOf, runtime, TypeName } from './operators.js';

type Evaluate = (expression: ExpressionSyntax, locals?: Locals, owner?: VariableSyntax) => Constant;

const GLOBAL_CONSTANTS = new Map<string, Constant>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
  ['Number.MAX_VALUE', Number.MAX_VALUE],
  ['Number.POSITIVE_INFINITY', Infinity],
  ['Number.NEGATIVE_INFINITY', -Infinity],
]);

export class DeclaredValues {
  readonly #names: Names;
  readonly #evaluate: Evaluate;
  readonly #values = new Map<object, Constant>();

  constructor(names: Names, evaluate: Evaluate) {
    this.#names = names;
    this.#evaluate = evaluate;
  }

  named(name: ExpressionOfKind<'name'>): Constant {
    const { location, path } = name;
    const { found, rest } = reach(this.#names, name);
    const entity = principal(found, 'value');
    if (!entity || (entity.kind === 'external' && !found.via)) {
      const text = path.join('.');
      if (GLOBAL_CONSTANTS.has(text) && found.entities.every(({ kind }) => kind === 'external'))
        return GLOBAL_CONSTANTS.get(text);
      if (found.entities.length > 0 && !entity)
        return new TypeName(location, `${text} is a type, not a value`, undefined, undefined);
      return new RuntimeValue(
        location,
        `${text} is known only at run time`,
        { kind: 'global', name: text },
        undefined,
      );
    }
    if (entity.kind === 'missing') {
      return entity.cause === 'module'
        ? new RuntimeValue(location, explain(entity), undefined, entity)
        : new MissingExport(location, explain(entity), undefined, undefined);
    }
    let value = this.#valueOf(entity, found, name);
    for (const key of rest) value = this.property(value, key, location);
    if (entity.kind === 'variable' && !(value instanceof RuntimeValue) && isChanged(entity, rest))
      value = runtime(location, `${path.join('.')} is changed after it is declared`);
    if (!(value instanceof RuntimeValue)) return value;
    const { via } = found;
    const reference = via
      ? { ...via, path: [...via.path, ...rest] }
      : rest.length === 0
        ? referenceOf(entity)
        : undefined;
    return new RuntimeValue(location, value.reason, reference, value.missingModule);
  }

  #valueOf(entity: Entity, found: Found, name: ExpressionOfKind<'name'>): Constant {
    const { location } = name;
    if (entity.kind === 'enum') return this.enumValue(entity);
    if (entity.kind === 'class') {
      const reference = referenceTo(entity) ?? found.via;
      if (!reference) return runtime(location, `${entity.name} is not declared at the top level of a module`);
      return found.via
        ? new ClassValue(entity, reference)
        : this.#once(entity, () => new ClassValue(entity, reference));
    }
    if (entity.kind === 'variable') {
      if (!entity.isConst) return runtime(location, `${entity.name} is not declared with const`);
      const { value, type } = entity;
      if (value) return this.#once(entity, () => this.#evaluate(value, undefined, entity));
      const target = unalias(this.#names, found);
      const renamed = principal(target, 'value');
      if (renamed && renamed.kind !== 'variable') return this.#valueOf(renamed, target, name);
      const literal = type && valueOfType(type);
      if (literal !== undefined) return literal;
    }
    const what = entity.kind === 'function' ? 'is a function' : 'is known only at run time';
    return runtime(location, `${name.path.join('.')} ${what}`);
  }

  property(object: Constant, key: string, location: Location): Constant {
    if (!(object instanceof ClassValue)) return propertyOf(object, key, location);
    const seen = new Set<Entity>();
    let owner: Entity | undefined = object.declaration as ClassSyntax;
    for (; owner?.kind === 'class' && !seen.has(owner);) {
      seen.add(owner);
      const value = owner.constants?.get(key);
      if (value) return this.#once(value, () => this.#evaluate(value));
      if (owner.members.some((member) => member.static && member.name === key)) break;
      if (key === 'name' && !owner.parent) return object.declaration.name;
      owner = owner.parent && principal(valueNamed(this.#names, owner.parent.value), 'value');
    }
    return runtime(location, `${object.declaration.name}.${key} is not a static readonly field with a value`);
  }

  enumValue(declaration: EnumSyntax): Constant {
    return this.#once(declaration, () => {
      const { name, scope, location } = declaration;
      const parts = (scope.locals.get(name) ?? []).filter((binding) => binding.kind === 'enum');
      const members: Record<string, Constant> = {};
      const locals = new Map<string, Constant>([[name, members]]);
      for (const part of parts) {
        let next: Constant = 0;
        for (const member of part.members) {
          const value: Constant = member.value ? this.#evaluate(member.value, locals) : next;
          Object.defineProperty(members, member.name, { value, enumerable: true, configurable: true });
          locals.set(member.name, value);
          next = typeof value === 'number' ? value + 1 : runtime(location, `${name} has a computed member`);
        }
      }
      return members;
    });
  }

  #once(key: { readonly location: Location }, compute: () => Constant): Constant {
    if (this.#values.has(key)) return this.#values.get(key);
    this.#values.set(key, runtime(key.location, 'its value depends on itself'));
    try {
      const value = compute();
      this.#values.set(key, value);
      return value;
    } catch (thrown) {
      this.#values.delete(key);
      throw thrown;
    }
  }
}

/** Whether a change lies on the way to the part that is read, or inside it. */
function isChanged({ changes = [], value }: VariableSyntax, read: readonly string[]): boolean {
  // A class or an annotation stays itself whatever is assigned to its fields.
  const isData = value?.kind !== 'name' && value?.kind !== 'call';
  return (
    isData && changes.some((path) => path.every((key, index) => index >= read.length || key === read[index]))
  );
}

function referenceOf(entity: Entity): ValueReference | undefined {
  return 'scope' in entity ? referenceTo(entity) : undefined;
}

/** A declaration file gives a constant's value as its type. */
function valueOfType(type: TypeSyntax): Constant {
  if (type.kind === 'literal') return type.value;
  if (type.kind !== 'object' || type.shape.fields.length === 0) return undefined;
  const entries = type.shape.fields.map(({ name, type: field, optional, location }): [string, Constant] => [
    name,
    (field && !optional ? valueOfType(field) : undefined) ??
      runtime(location, `${name} is known only at run time`),
  ]);
  return entries.every(([, value]) => isPlainData(value)) ? Object.fromEntries(entries) : undefined;
}
