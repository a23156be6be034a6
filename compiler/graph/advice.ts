/** Which interceptors wrap which methods. */
import type { Annotations, Applied } from '../annotations/annotations.js';
import { argumentOf } from '../annotations/argument.js';
import type { AddedAdvice } from '../definitions/generated.js';
import { rawType } from '../definitions/matching.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { remember } from '../memo.js';
import type { Constant } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import { generatedInjection } from './generated.js';
import type { Members, Owned } from './members.js';
import { needOf, typeQuery, type Injection, type Need } from './need.js';

export interface Advice {
  readonly method: string;
  readonly interceptor: Need;
  readonly options: Constant;
  /** The options of advice that an extension added. */
  readonly generated?: Injection;
}

/** For each method, outermost first. */
export function readAdvice(toolkit: Toolkit, members: Members, added: readonly AddedAdvice[] = []): Advice[] {
  const written = writtenAdvice(toolkit, members);
  if (added.length === 0) return written;
  const needs = new Map<ClassDeclaration, Need>();
  const placed = (position: AddedAdvice['position']): Advice[] =>
    added
      .filter((advice) => advice.position === position)
      .map(({ method, interceptor, options }) => ({
        method,
        interceptor: remember(needs, interceptor, () =>
          needOf('interceptor', typeQuery(rawType(toolkit.sources, interceptor)), options.location),
        ),
        options: undefined,
        generated: generatedInjection(options, 'interceptor'),
      }));
  return [...placed('outer').reverse(), ...written, ...placed('inner')];
}

function writtenAdvice(toolkit: Toolkit, members: Members): Advice[] {
  const ofClass = withInherited(
    members.lineage.map(({ declaration }) => toolkit.annotations.on(declaration)),
  );
  if (ofClass.length === 0 && members.marked('Around').length === 0) return [];
  const needs = new Map<ClassDeclaration, Need>();
  const toAdvice = (method: string, applied: Applied): Advice => {
    const { declaration } = argumentOf(applied).class();
    const query = (): Need =>
      needOf('interceptor', typeQuery(rawType(toolkit.sources, declaration)), applied.site);
    return {
      method,
      interceptor: remember(needs, declaration, query),
      options: argumentOf(applied, 1).data(),
    };
  };

  const containers = new Set(
    members.marked('PostConstruct', 'PreDestroy', 'Bean').map(({ member }) => member.name),
  );
  return members.methods().flatMap((owned) => {
    const { name } = owned.member;
    const declared = members.annotated.filter(({ member }) => member.name === name);
    const own = withInherited(declared.map(({ annotations }) => annotations));
    // A composed annotation on the method replaces the same one on the class, as @Transactional does.
    const replaced = new Set(own.filter((applied) => applied.parent).map(kindOf));
    const applies = isPublic(toolkit, owned) && !containers.has(name);
    const inherited = applies ? ofClass.filter((applied) => !replaced.has(kindOf(applied))) : [];
    return [...inherited, ...own].map((applied) => toAdvice(name, applied));
  });
}

/**
 * The advice of a class or a method and of what it extends or overrides, given nearest first. Of each
 * kind the nearest counts, so a subclass that adds one kind keeps its parent's others, inside its own.
 */
function withInherited(places: readonly Annotations[]): Applied[] {
  const found: Applied[] = [];
  for (const place of places) {
    const nearer = new Set(found.map(kindOf));
    found.push(...place.inSourceOrder('Around').filter((applied) => !nearer.has(kindOf(applied))));
  }
  return found;
}

/** The annotation that an `@Around` is a part of, such as `@Transactional`, or else its interceptor. */
function kindOf(applied: Applied): string {
  return applied.parent?.annotation.id ?? argumentOf(applied).class().declaration.id;
}

/** Methods inherited from a package's class, such as `EventEmitter`'s, are left alone. */
function isPublic({ sources }: Toolkit, { member }: Owned): boolean {
  const isOurs = sources.module(member.location.file).kind !== 'declaration';
  return isOurs && member.visibility === 'public' && !/^[#[]/.test(member.name);
}
