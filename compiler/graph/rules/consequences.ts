/** Tells a bean that is missing from one that was lost to an error which is already reported. */
import { ANY_FILE, type Journal } from '../../definitions/journal.js';
import { isAssignable } from '../../definitions/matching.js';
import { resultOf } from '../../definitions/results.js';
import type { Target } from '../../definitions/target.js';
import type { Toolkit } from '../../definitions/toolkit.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import type { ClassDeclaration, Member } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import type { Type } from '../../source/type.js';
import { definitionOf, methodsOf, subjectOf, wouldMeet } from '../near-misses.js';
import type { Query } from '../need.js';

export function isConsequence(toolkit: Toolkit, journal: Journal, query: Query): boolean {
  const doubtful = classesNearUnreadable(toolkit);
  const { unreadable } = toolkit.annotations;
  const isUnreadable = ({ decorators }: ClassDeclaration | Member): boolean =>
    decorators.some((site) => unreadable.has(site));
  const broken = [
    ...journal.brokenTargets,
    ...doubtful.filter(isUnreadable).map((declaration) => toolkit.layers.targetOf(declaration)),
  ];
  return (
    [...journal.brokenFiles].some((file) => mayDeclare(toolkit, file, query)) ||
    broken
      .flatMap((target) => [target, ...methodsOf(toolkit, target)])
      .some((target) => mayMeet(toolkit, target, query)) ||
    (query.kind === 'type' && isUnreachable(toolkit, query.type)) ||
    doubtful.some((owner) =>
      owner.members.some((member) => isUnreadable(member) && returns(toolkit, owner, member, query)),
    )
  );
}

function classesNearUnreadable({ annotations, sources }: Toolkit): ClassDeclaration[] {
  const files = new Set([...annotations.unreadable].map((site) => site.location.file));
  return [...files].flatMap((file) => sources.module(file).classes);
}

/** Nothing is known of a file that does not parse but its words. */
function mayDeclare({ sources }: Toolkit, file: string, query: Query): boolean {
  if (file === ANY_FILE) return true;
  const text = sources.textOf(file) ?? '';
  const name = query.kind === 'type' ? query.name : undefined;
  return text.toLowerCase().includes(wordFor(query)) || (name !== undefined && text.includes(` ${name}(`));
}

/** One whose type cannot be told is judged by its name. */
function mayMeet(toolkit: Toolkit, target: Target, query: Query): boolean {
  const definition = definitionOf(toolkit, target);
  if (definition) return wouldMeet(definition, query);
  const name = target.method?.member.name ?? target.label;
  if (name.toLowerCase() === wordFor(query)) return true;
  if (query.kind !== 'type') return false;
  return query.name === name || (!target.method && headerNames(toolkit, target.location, query.type));
}

/** Whether a decorated class that the wiring cannot reach is said to be of the type. */
function isUnreachable(toolkit: Toolkit, type: Type): boolean {
  const { sources, scanner } = toolkit;
  return [...scanner.modules()]
    .flatMap((module) => module.nestedDecorators)
    .some((site) => quietly(() => sources.decorator(site)) && headerNames(toolkit, site.location, type));
}

/** Whether the text from here to the next brace, which is a class's name and supertypes, has the type's name. */
function headerNames({ sources }: Toolkit, { file, start, end }: Location, type: Type): boolean {
  const text = sources.textOf(file) ?? '';
  const words: string[] = text.slice(start, text.indexOf('{', end)).match(/[\p{ID_Continue}$]+/gu) ?? [];
  return type.kind === 'named' && words.includes(type.declaration.name);
}

/** For a method that may have been meant as a `@Bean`. */
function returns({ sources }: Toolkit, owner: ClassDeclaration, member: Member, query: Query): boolean {
  if (member.kind !== 'method') return false;
  if (query.kind !== 'type') return member.name === subjectOf(query);
  const types = quietly(() => sources.supertypes(resultOf(sources, sources.classType(owner), member).type));
  return isAssignable(types ?? [], query.type);
}

function wordFor(query: Query): string {
  return subjectOf(query).split('<')[0]!.toLowerCase();
}
