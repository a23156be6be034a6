/** What a method gives back, as far as its declaration tells. */
import { fail } from '../diagnostics/diagnostic.js';
import type { ClassDeclaration, Member } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import type { ExpressionSyntax } from '../source/syntax.js';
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
  if (type.kind === 'union' && type.members.some(isNothing)) refuseAbsent(member);
  const waits = member.async || hasPromise(declared);
  return { type, exactClass, waits };
}

/** The same for a configuration's method, which a subclass may override without marking it again. */
export function resultIn(
  sources: Sources,
  configuration: ClassDeclaration,
  owner: ClassType,
  member: Member,
): Result {
  const result = resultOf(sources, owner, member);
  const running = runningMethod(sources, configuration, owner, member);
  if (running.member === member) return result;
  const { kind, async, type } = running.member;
  const declared = kind === 'method' && type && quietly(() => sources.typeOf(type, running.owner));
  return {
    type: result.type,
    exactClass: exactClassOf(sources, running.owner, running.member),
    waits: result.waits || async || (!!declared && hasPromise(declared)),
  };
}

export function runningMethod(
  sources: Sources,
  configuration: ClassDeclaration,
  owner: ClassType,
  member: Member,
): { owner: ClassType; member: Member } {
  if (member.static || owner.declaration === configuration) return { owner, member };
  for (const type of sources.lineage(sources.classType(configuration))) {
    const override = type.declaration.members.find((own) => own.name === member.name && !own.static);
    if (override) return { owner: type, member: override };
  }
  return { owner, member };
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
  const given = member.returns.filter((returned) => !givesNothing(returned));
  if (given.length > 0 && given.length < member.returns.length) refuseAbsent(member);
  const [first, ...others] = given.map((returned) => sources.typeOfExpression(returned, owner));
  // An object literal has a type that nothing could ask for.
  if (first?.kind === 'object' && given[0]!.kind !== 'cast') return undefined;
  return others.every((other) => other?.key === first?.key) ? first : undefined;
}

function givesNothing(returned: ExpressionSyntax): boolean {
  if (returned.kind === 'literal') return returned.value === null;
  return returned.kind === 'name' && returned.path[0] === 'undefined';
}

function refuseAbsent({ name, location }: Member): never {
  return fail('invalid-bean', location, `the @Bean method ${name}() may return no bean`, {
    help: 'return one always, and put a condition on the method to leave it out',
  });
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
