/** Whether a bean's types satisfy a wanted one. Types match by declaration, never by shape. */
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import type { Type } from '../source/type.js';

/** Types that could match each other share this key. */
export function familyOf(type: Type): string {
  return type.kind === 'named' ? type.declaration.id : type.kind === 'array' ? '[]' : type.key;
}

export function hasExactly(types: readonly Type[], wanted: Type): boolean {
  return types.some((type) => type.key === wanted.key);
}

/** Also true where the wanted type has `any` or `unknown` for an argument, or has no known arguments. */
export function isAssignable(types: readonly Type[], wanted: Type): boolean {
  return types.some((type) => fits(type, wanted, false));
}

/** Also true for a generic bean whose own arguments are unknown, which is a last resort. */
export function mightBeAssignable(types: readonly Type[], wanted: Type): boolean {
  return types.some((type) => fits(type, wanted, true));
}

/** A class named as a value, which stands for its instances whatever their type arguments. */
export function rawType(sources: Sources, declaration: ClassDeclaration): Type {
  const type = sources.classType(declaration);
  return type.args.length === 0
    ? type
    : { ...type, args: [], key: `raw ${type.key}`, text: declaration.name };
}

export function isWildcard(type: Type): boolean {
  return type.kind === 'primitive' && (type.name === 'any' || type.name === 'unknown');
}

function fits(type: Type, wanted: Type, lenient: boolean): boolean {
  if (type.key === wanted.key) return true;
  const argumentFits = (own: Type | undefined, other: Type): boolean =>
    isWildcard(other) || (lenient && isUnknown(own)) || (own !== undefined && fits(own, other, lenient));
  if (type.kind === 'array' && wanted.kind === 'array') return argumentFits(type.element, wanted.element);
  if (type.kind !== 'named' || wanted.kind !== 'named' || familyOf(type) !== familyOf(wanted)) return false;
  return wanted.args.every((argument, index) => argumentFits(type.args[index], argument));
}

function isUnknown(type: Type | undefined): boolean {
  return (
    type === undefined ||
    (type.kind === 'primitive' && type.name === 'any') ||
    (type.kind === 'other' && type.unbound === true)
  );
}
