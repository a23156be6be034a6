/** What `typeof value` stands for, where a constant's declaration tells. */
import type { Constant } from '../constant.js';
import type { Evaluator } from '../constants/evaluator.js';
import { limits } from '../limits.js';
import { principal } from '../names/entity.js';
import type { Names } from '../names/names.js';
import { reach } from '../names/values.js';
import type { ExpressionSyntax, Name } from '../syntax.js';

/**
 * The value of a name whose type is just that value: an enum, a `const` that is one literal, or one written
 * `as const`. Undefined for the rest, whose types TypeScript widens or takes from an annotation.
 */
export function exactValueOf(names: Names, evaluator: Evaluator, name: Name): Constant {
  if (!isExact(names, name, 0)) return undefined;
  return evaluator.evaluate({ ...name, kind: 'name' });
}

function isExact(names: Names, name: Name, depth: number): boolean {
  const { found, rest } = reach(names, name);
  const entity = principal(found, 'value');
  if (entity?.kind === 'enum') return true;
  if (entity?.kind === 'class') {
    const value = entity.constants?.get(rest[0] ?? '');
    const isAnnotated = entity.members.some((own) => own.static && own.name === rest[0] && own.type);
    return !isAnnotated && value !== undefined && keepsLiterals(names, value, depth);
  }
  if (entity?.kind !== 'variable' || !entity.isConst) return false;
  // A declaration file gives a constant's value as its type.
  if (!entity.value) return true;
  return entity.type ? entity.type.kind === 'literal' : keepsLiterals(names, entity.value, depth);
}

function keepsLiterals(names: Names, value: ExpressionSyntax, depth: number): boolean {
  if (value.asConst || value.kind === 'literal' || value.kind === 'template') return true;
  if (value.kind === 'name') return depth < limits.typeDepth && isExact(names, value, depth + 1);
  // `Object.freeze` keeps the literals of an object's own fields, and not those of a list.
  const isFrozen = value.kind === 'call' && value.callee.kind === 'name' && value.callee.path[1] === 'freeze';
  const frozen = isFrozen ? value.args[0] : undefined;
  return frozen !== undefined && (frozen.asConst || frozen.kind === 'object');
}
