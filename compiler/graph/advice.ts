/** Which interceptors wrap which methods. */
import { outermost, type Applied } from '../annotations/annotations.js';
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
  const [type] = members.lineage;
  const ofClass = type ? classAdvice(toolkit, members) : [];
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

  const marked = new Map(
    members.marked('Around').map(({ member, annotations }) => [member.name, annotations]),
  );
  const containers = new Set(
    members.marked('PostConstruct', 'PreDestroy', 'Bean').map(({ member }) => member.name),
  );
  return members.methods().flatMap((owned) => {
    const { name } = owned.member;
    const own = marked.get(name)?.inSourceOrder('Around') ?? [];
    // A composed annotation on the method replaces the same one on the class, as @Transactional does.
    const replaced = new Set(
      own.filter((applied) => applied.parent).map((applied) => outermost(applied).annotation),
    );
    const applies = isPublic(toolkit, owned) && !containers.has(name);
    const inherited = applies
      ? ofClass.filter((applied) => !replaced.has(outermost(applied).annotation))
      : [];
    return [...inherited, ...own].map((applied) => toAdvice(name, applied));
  });
}

/** Those of the nearest class that has any, so a subclass is intercepted like its parent. */
function classAdvice({ annotations }: Toolkit, { lineage }: Members): Applied[] {
  const nearest = lineage.find(({ declaration }) => annotations.on(declaration).has('Around'));
  return nearest ? annotations.on(nearest.declaration).inSourceOrder('Around') : [];
}

/** Methods inherited from a package's class, such as `EventEmitter`'s, are left alone. */
function isPublic({ sources }: Toolkit, { member }: Owned): boolean {
  const isOurs = sources.module(member.location.file).kind !== 'declaration';
  return isOurs && member.visibility === 'public' && !/^[#[]/.test(member.name);
}
