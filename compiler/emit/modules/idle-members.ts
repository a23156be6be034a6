/** Which idle `@Bean` methods can go, with the private methods that only they call. */
import type { Span } from '../../diagnostics/diagnostic.js';
import type { ClassDeclaration, Member } from '../../source/model.js';
import type { MemberOutline } from '../../source/outline/model.js';
import { quietly } from '../../source/quietly.js';
import type { Demands } from '../edits.js';
import { hasForeignDecorators } from './decorators.js';
import type { View, Views } from './views.js';

interface Candidate {
  readonly view: View;
  readonly outline: MemberOutline;
  /** `idle` stays if the class calls it on itself, and `helper` if the class reads that name anywhere. */
  readonly role: 'idle' | 'helper' | 'needed';
}

export function removableMembers(views: Views, demands: Demands): Map<View, Span[]> {
  const idle = new Set([...demands.idleMethods.values()].flatMap((members) => [...members]));
  const removable = new Map<MemberOutline, View>();
  const needed = new Set<MemberOutline>();
  for (const family of idle.size === 0 ? [] : familiesOf(views, demands)) {
    if (!family.some(({ members }) => members.some((member) => idle.has(member)))) continue;
    const candidates = family.flatMap((declaration) => candidatesOf(views, declaration, idle));
    const kept = closure(candidates, ({ role }) => role === 'needed');
    // A private method that nothing at all calls is none of our business.
    const called = closure(candidates, ({ role }) => role !== 'helper');
    for (const candidate of candidates) {
      if (kept.has(candidate) || !called.has(candidate)) needed.add(candidate.outline);
      else removable.set(candidate.outline, candidate.view);
    }
  }
  const spans = new Map<View, Span[]>();
  for (const [member, view] of removable) {
    if (!spans.has(view)) spans.set(view, []);
    if (!needed.has(member)) spans.get(view)!.push(member.span);
  }
  return spans;
}

/** Each wired class with its ancestors, since any of them can call a method of any other. */
function familiesOf({ sources }: Views, demands: Demands): ClassDeclaration[][] {
  const wired = [...demands.used].flatMap(([file, names]) =>
    (quietly(() => sources.module(file))?.classes ?? []).filter(({ name }) => names.has(name)),
  );
  return [...new Set([...wired, ...demands.idleMethods.keys()])].map(
    (declaration) =>
      quietly(() => sources.lineage(sources.classType(declaration)).map((type) => type.declaration)) ?? [
        declaration,
      ],
  );
}

function candidatesOf(views: Views, declaration: ClassDeclaration, idle: ReadonlySet<Member>): Candidate[] {
  const view = views.find(declaration.location.file);
  if (!view) return [];
  // In a library, other people's decorators are calls by now, and those name the methods.
  const isFixed = view.isLibrary && hasForeignDecorators(views.sources, declaration);
  const statements = view.outline.declarations.get(declaration.name) ?? [];
  return statements
    .flatMap(({ members }) => members)
    .map((outline) => {
      const member = declaration.members.find(
        (each) => each.name === outline.name && each.static === outline.static,
      );
      if (member?.kind !== 'method' || isFixed) return { view, outline, role: 'needed' };
      const isHelper =
        (member.visibility === 'private' || member.name.startsWith('#')) && member.decorators.length === 0;
      return { view, outline, role: idle.has(member) ? 'idle' : isHelper ? 'helper' : 'needed' };
    });
}

function closure(
  candidates: readonly Candidate[],
  isRoot: (candidate: Candidate) => boolean,
): Set<Candidate> {
  const found = new Set(candidates.filter(isRoot));
  const others = candidates.filter((candidate) => !found.has(candidate));
  for (const { outline: caller } of found) {
    for (const callee of others) {
      const read = callee.role === 'helper' ? caller.properties : caller.ownProperties;
      if (read.has(callee.outline.name!)) found.add(callee);
    }
  }
  return found;
}
