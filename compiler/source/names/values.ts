/** Follows a name in an expression through the constants that merely rename something. */
import type { Location } from '../../diagnostics/diagnostic.js';
import type { ValueReference } from '../constant.js';
import type { Declaration, VariableSyntax } from '../declarations.js';
import { limits } from '../limits.js';
import type { ExpressionSyntax, Name, Shape, TypeSyntax } from '../syntax.js';
import { NOTHING, principal, type Found } from './entity.js';
import type { Names } from './names.js';

/** How far a dotted name leads to declarations. The `rest` of it are properties of a value. */
export interface Reached {
  readonly found: Found;
  readonly rest: readonly string[];
}

export function reach(names: Names, name: Name, depth = 0): Reached {
  if (name.from !== undefined) return { found: names.resolve(name, 'value'), rest: [] };
  const { path, scope } = name;
  let found = names.lookup(path[0] ?? '', scope, 'value');
  for (let index = 1; index < path.length; index++) {
    const member = memberOf(names, unalias(names, found, depth), path[index]!, depth);
    if (!member) return { found, rest: path.slice(index) };
    found = member;
  }
  return { found, rest: [] };
}

/** What the expression names, after `const A = B` and `declare const A: typeof B`. */
export function valueNamed(names: Names, expression: ExpressionSyntax): Found {
  if (expression.kind === 'cast') return valueNamed(names, expression.operand);
  if (expression.kind === 'local' && expression.value) return valueNamed(names, expression.value);
  if (expression.kind !== 'name') return NOTHING;
  const { found, rest } = reach(names, expression);
  return rest.length === 0 ? unalias(names, found) : NOTHING;
}

export function unalias(names: Names, found: Found, depth = 0): Found {
  const entity = principal(found, 'value');
  const name = entity?.kind === 'variable' && depth < limits.typeDepth ? renamedBy(entity) : undefined;
  const target = name && reach(names, name, depth + 1);
  if (!target || target.rest.length > 0 || target.found.entities.length === 0) return found;
  const { entities, via } = unalias(names, target.found, depth + 1);
  return { entities, via: found.via ?? via };
}

function renamedBy({ value, type }: VariableSyntax): Name | undefined {
  if (value?.kind === 'name') return value;
  return type?.kind === 'query' ? type : undefined;
}

function memberOf(names: Names, owner: Found, key: string, depth: number): Found | undefined {
  const member = names.member(owner, key);
  if (principal(member, 'value')) return member;
  // `declare const pg: { Pool: typeof Pool }`, and `const all = { Pool }`
  const entity = principal(owner, 'value');
  const name =
    entity?.kind === 'variable' && depth < limits.typeDepth ? propertyName(names, entity, key) : undefined;
  const target = name && reach(names, name, depth + 1);
  if (!target || target.rest.length > 0 || !principal(target.found, 'value')) return undefined;
  return { entities: target.found.entities, via: member.via ?? target.found.via };
}

function propertyName(names: Names, { type, value }: VariableSyntax, key: string): Name | undefined {
  if (value?.kind === 'object' && value.entries.every((entry) => entry.key?.kind === 'literal')) {
    const entry = value.entries.findLast((entry) => entry.key?.kind === 'literal' && entry.key.value === key);
    return entry?.value.kind === 'name' ? entry.value : undefined;
  }
  const field = shapesOf(names, type)
    .flatMap((shape) => shape.fields)
    .find(({ name }) => name === key);
  return field?.type?.kind === 'query' ? field.type : undefined;
}

/** The members of an object type that is written in place or as an interface. */
export function shapesOf(names: Names, type: TypeSyntax | undefined): Shape[] {
  if (type?.kind === 'object') return [type.shape];
  if (type?.kind !== 'reference') return [];
  return names
    .resolve(type, 'type')
    .entities.flatMap((entity) => (entity.kind === 'interface' ? [entity.shape] : []));
}

export function functionAt(names: Names, name: Name): Location | undefined {
  const { found, rest } = reach(names, name);
  const owner = rest.length === 1 ? principal(unalias(names, found), 'value') : undefined;
  if (owner?.kind === 'class') {
    const member = owner.members.find((own) => own.static && own.name === rest[0]);
    return member && { file: owner.location.file, ...member.span };
  }
  const entries = owner?.kind === 'variable' && owner.value?.kind === 'object' ? owner.value.entries : [];
  return entries.findLast(({ key }) => key?.kind === 'literal' && key.value === rest[0])?.value.location;
}

/** How to import a top-level declaration of a module that we compile or ship. */
export function referenceTo({ scope, name, exportName }: Declaration): ValueReference | undefined {
  if (scope.kind !== 'file' || scope.moduleKind === 'declaration') return undefined;
  if (scope.moduleKind === 'builtin')
    return { kind: 'package', specifier: 'prewire', importer: scope.file, path: [name] };
  return { kind: 'declared', file: scope.file, name, ...(exportName !== undefined && { exportName }) };
}
