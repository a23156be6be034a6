/** In full mode, a call of another `@Bean` method through `this` is a dependency like any other. */
import type { Definition } from '../definitions/definition.js';
import { isFull } from '../definitions/factory.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { error } from '../diagnostics/diagnostic.js';
import { reach } from '../memo.js';
import type { ClassDeclaration, Member } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import { SUPER } from '../source/summary/self-calls.js';
import { Members } from './members.js';
import { needOf, type Need } from './need.js';

export function selfCallNeeds(toolkit: Toolkit, { origin, annotations }: Definition, own: Members): Need[] {
  if (origin.kind === 'method' && origin.full) {
    const type = toolkit.sources.classType(origin.configuration);
    // An override that is not marked again is still the method that runs.
    const isInherited = origin.owner.declaration !== origin.configuration;
    const member = isInherited ? new Members(toolkit, type).effective(origin).member : origin.member;
    return member.selfCalls.length > 0 ? follow(toolkit, new Members(toolkit, type), member) : [];
  }
  if (origin.kind !== 'class' || !toolkit.problems.attempt(() => isFull(annotations))) return [];
  for (const { declaration } of own.lineage) refuseCallsInConstruction(toolkit, own, declaration);
  return own.marked('PostConstruct').flatMap(({ member }) => follow(toolkit, own, member));
}

/** Such a call would make a second instance of the bean, since the bean is made from the finished configuration. */
function refuseCallsInConstruction({ problems }: Toolkit, members: Members, owner: ClassDeclaration): void {
  const name = owner.constructionCalls.find((called) =>
    members.marked('Bean').some(({ member }) => member.name === called),
  );
  if (name === undefined) return;
  const message = `${owner.name} uses this.${name}() while it is constructed, and that bean needs the finished ${owner.name}`;
  const help = `take the bean as a parameter of the @Bean methods that use it, or call this.${name}() there`;
  problems.report(error('dependency-cycle', owner.location, message, { help }));
}

/** The `@Bean` methods that `from` reaches, by way of plain methods too. */
function follow({ factory }: Toolkit, members: Members, from: Member): Need[] {
  const configuration = members.lineage[0]!.declaration;
  const beans = new Map(members.marked('Bean').map((own) => [own.member.name, own]));
  const next = (name: string): readonly string[] => {
    if (!name.startsWith(SUPER)) return beans.has(name) ? [] : (members.find(name)?.member.selfCalls ?? []);
    const inherited = members.lineage.slice(1).flatMap(({ declaration }) => declaration.members);
    return inherited.flatMap((own) => (SUPER + own.name === name && !own.static ? own.selfCalls : []));
  };
  return [...reach(from.selfCalls, next)].flatMap((name) => {
    const called = beans.get(name);
    if (!called) return [];
    const beanName =
      quietly(() => factory.ofMethod(configuration, called.owner, called.member))?.name ?? name;
    return needOf('self-call', { kind: 'method', configuration, name, beanName }, from.location);
  });
}
