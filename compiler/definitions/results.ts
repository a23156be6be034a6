/** What a method gives back, as far as its declaration tells. */
import { fail } from '../diagnostics/diagnostic.js';
import type { Member } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import { isNamed, type ClassType, type Type } from '../source/type.js';

export interface Result {
  readonly type: Type;
  readonly exactClass: ClassType | undefined;
  readonly waits: boolean;
}

export function resultOf(sources: Sources, owner: ClassType, member: Member): Result {
  const exactClass = exactClassOf(sources, owner, member);
  const declared = member.type ? sources.typeOf(member.type, owner) : inferred(sources, owner, member);
  if (!declared && member.returns.length > 0) {
    fail('unresolvable-type', member.location, `cannot tell what type of bean ${member.name}() returns`, {
      help: `declare the return type, as in ${member.name}(): ${member.async ? 'Promise<Type>' : 'Type'}`,
    });
  }
  const type = declared && awaited(declared);
  if (!type || (type.kind === 'primitive' && ['void', 'undefined', 'never'].includes(type.name))) {
    fail('invalid-bean', member.location, `the @Bean method ${member.name}() returns nothing`, {
      help: 'return the bean; for work at start, use @PostConstruct or a runner',
    });
  }
  if (type.kind === 'union' && type.members.some(isNothing)) {
    fail('invalid-bean', member.location, `the @Bean method ${member.name}() may return no bean`, {
      help: 'return one always, and put a condition on the method to leave it out',
    });
  }
  const waits = member.async || hasPromise(declared);
  return { type, exactClass, waits };
}

/** Whether a callback may give a promise. One that returns a value of no declared type may. */
export function mayWait(sources: Sources, owner: ClassType, member: Member): boolean {
  if (member.async) return true;
  if (!member.type) return member.returns.length > 0;
  const type = quietly(() => sources.typeOf(member.type!, owner));
  return !type || hasPromise(type) || (type.kind === 'primitive' && ['unknown', 'any'].includes(type.name));
}

export function isNothing(type: Type): boolean {
  return type.kind === 'primitive' && (type.name === 'undefined' || type.name === 'null');
}

function inferred(sources: Sources, owner: ClassType, member: Member): Type | undefined {
  const [first, ...others] = member.returns.map((returned) => sources.typeOfExpression(returned, owner));
  return others.every((other) => other?.key === first?.key) ? first : undefined;
}

function exactClassOf(sources: Sources, owner: ClassType, member: Member): ClassType | undefined {
  const read = (): (ClassType | undefined)[] =>
    member.returns.map((returned) => sources.constructedClass(returned, owner));
  const [first, ...others] = quietly(read) ?? [];
  return others.every((other) => other?.key === first?.key) ? first : undefined;
}

function isPromise(type: Type): boolean {
  return isNamed(type, 'global#Promise') || isNamed(type, 'global#PromiseLike');
}

function hasPromise(type: Type): boolean {
  return type.kind === 'union' ? type.members.some(isPromise) : isPromise(type);
}

/** `T` for `Promise<T>` and for `T | Promise<T>`. */
export function awaited(type: Type): Type {
  if (type.kind === 'named' && isPromise(type) && type.args[0]) return awaited(type.args[0]);
  if (type.kind !== 'union') return type;
  const members = type.members.map(awaited);
  return members.every((member) => member.key === members[0]!.key) ? members[0]! : type;
}
