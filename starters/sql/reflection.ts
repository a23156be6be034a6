/** Questions about the user's code that the build-time parts share. */
import type { MethodInfo, TypeInfo } from 'prewire/build';

export function returnsPromise(method: MethodInfo): boolean {
  const type = method.returnType;
  return method.async || (type !== undefined && type.awaited !== type);
}

/** A `#private` or a computed name cannot be intercepted. */
export function hasPlainName(method: MethodInfo): boolean {
  return !/^[#[]/.test(method.name);
}

export interface Nullable {
  /** What the type may be apart from null and undefined. */
  readonly members: readonly TypeInfo[];
  /** The build cannot tell what it allows. */
  readonly isOpen: boolean;
  readonly allowsNull: boolean;
  readonly allowsUndefined: boolean;
}

export function withoutNulls(type: TypeInfo): Nullable {
  const all = type.kind === 'union' ? type.members : [type];
  const is = (member: TypeInfo, ...names: string[]): boolean =>
    member.kind === 'primitive' && names.includes(member.name!);
  return {
    members: all.filter((member) => !is(member, 'null', 'undefined', 'void')),
    isOpen: all.some((member) => is(member, 'unknown', 'any') || member.kind === 'other'),
    allowsNull: all.some((member) => is(member, 'null')),
    allowsUndefined: all.some((member) => is(member, 'undefined', 'void')),
  };
}

/** A type whose values fill one column, although they are objects. */
export function isColumnObject(type: TypeInfo): boolean {
  return type.is('Date') || type.is('Uint8Array') || type.name === 'Buffer';
}
