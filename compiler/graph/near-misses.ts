/** What the user probably meant when no bean fits, and why each was passed over. */
import { closest, distance } from 'fastest-levenshtein';
import type { Journal, Rejection } from '../definitions/journal.js';
import { isAssignable } from '../definitions/matching.js';
import { defaultName } from '../definitions/names.js';
import { isComponent } from '../definitions/scan/scanner.js';
import { classValue, type Target } from '../definitions/target.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Location, Note } from '../diagnostics/diagnostic.js';
import type { Definition } from '../definitions/definition.js';
import { relativePath } from '../paths.js';
import type { ClassDeclaration } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import { isClassType, type NamedType, type Type } from '../source/type.js';
import type { Chooser } from './chooser.js';
import type { Query, TypeQuery } from './need.js';

interface NearMiss {
  readonly label: string;
  readonly location: Location;
  readonly why: string;
  readonly remedy?: string | undefined;
}

export function findNearMisses(
  toolkit: Toolkit,
  journal: Journal,
  chooser: Chooser,
  query: Query,
): { notes: Note[]; remedies: string[] } {
  const misses = [
    ...rejectedBeans(toolkit, journal)
      .filter(({ definition }) => wouldMeet(definition, query))
      .map(({ definition: { label, location }, rejection }) => ({
        label,
        location,
        why: `is off: ${rejection.reason}`,
        remedy: rejection.remedy,
      })),
    ...(query.kind === 'type'
      ? [
          ...similarBeans(toolkit, chooser, query),
          ...unregisteredClasses(toolkit, journal, chooser, query.type),
          ...unregisteredMethods(toolkit, journal, chooser, query),
        ]
      : []),
    ...(query.kind === 'name' ? similarNames(chooser, query.name) : []),
  ];
  return {
    notes: misses.map(({ label, location, why }) => ({ text: `${label} ({at}) ${why}`, location })),
    remedies: misses.flatMap(({ remedy }) => remedy ?? []),
  };
}

export interface RejectedBean {
  readonly target: Target;
  readonly definition: Definition;
  readonly rejection: Rejection;
}

/** Everything that is off, with the `@Bean` methods of the configurations that are. */
export function rejectedBeans(toolkit: Toolkit, journal: Journal): RejectedBean[] {
  return rejectedTargets(toolkit, journal).flatMap(([target, rejection]) => {
    const definition = definitionOf(toolkit, target);
    return definition ? { target, definition, rejection } : [];
  });
}

export function rejectedTargets(toolkit: Toolkit, journal: Journal): [Target, Rejection][] {
  return [...journal.rejections].flatMap(([target, rejection]): [Target, Rejection][] => {
    const inherited = { ...rejection, reason: `${target.label} is off, as ${rejection.reason}` };
    const methods = methodsOf(toolkit, target);
    return [[target, rejection], ...methods.map((method): [Target, Rejection] => [method, inherited])];
  });
}

/** The `@Bean` methods that go when the target does. */
export function methodsOf({ layers }: Toolkit, { method, declaration }: Target): Target[] {
  if (method || declaration.abstract) return [];
  return (quietly(() => layers.of(declaration)) ?? []).flatMap((layer) => layer.beanMethods);
}

/** The bean that the target would have been, if that can be told. */
export function definitionOf({ factory, sources }: Toolkit, target: Target): Definition | undefined {
  const { declaration, method } = target;
  return quietly(() =>
    method
      ? factory.ofMethod(declaration, method.owner, method.member)
      : factory.ofClass(classValue(sources, declaration)),
  );
}

export function subjectOf(query: Query): string {
  if (query.kind === 'type') return query.type.text;
  if (query.kind === 'class') return query.declaration.name;
  if (query.kind === 'definition') return query.definition.label;
  return query.kind === 'given' ? '' : query.name;
}

export function wouldMeet(definition: Definition, query: Query): boolean {
  const { origin, name, aliases, types, product } = definition;
  if (query.kind === 'type') return isAssignable([...types, ...(product?.types ?? [])], query.type);
  if (query.kind === 'name') return name === query.name || aliases.includes(query.name);
  if (query.kind === 'class') return origin.kind === 'class' && origin.type.declaration === query.declaration;
  return (
    query.kind === 'method' &&
    origin.kind === 'method' &&
    origin.configuration === query.configuration &&
    origin.member.name === query.name
  );
}

function similarBeans({ sources }: Toolkit, chooser: Chooser, { type }: TypeQuery): NearMiss[] {
  const related = chooser.relatedTo(type);
  return chooser.beans.flatMap((bean) => {
    const { label, location, types } = bean.definition;
    const miss = (why: string, remedy?: string): NearMiss => ({ label, location, why, remedy });
    if (isAssignable(types, type))
      return miss(`is named '${bean.name}' and lacks the qualifier`, `qualify with '${bean.name}'`);
    if (isAssignable(bean.blueprint.types, type)) {
      return miss(
        `is declared to return ${bean.definition.type.text}`,
        `declare that ${label} returns ${type.text}`,
      );
    }
    const namesake = types.find(
      (own) =>
        own.kind === 'named' && type.kind === 'named' && own.declaration.name === type.declaration.name,
    );
    if (!namesake) return [];
    if (related.includes(bean)) return miss(`is a ${namesake.text}`);
    const [own, wanted] = [namesake, type].map((each) => {
      const { location } = (each as NamedType).declaration as { location?: Location };
      return location ? `that of ${relativePath(sources.root, location.file)}` : "the host's";
    });
    return miss(
      `is another ${namesake.text}: ${own}, and not ${wanted}`,
      'import the same type on both sides',
    );
  });
}

/** Classes of the right type that nothing registers. */
function unregisteredClasses(toolkit: Toolkit, journal: Journal, chooser: Chooser, type: Type): NearMiss[] {
  const { sources, scanner, layers } = toolkit;
  const known = new Set<ClassDeclaration>(isClassType(type) ? [type.declaration] : []);
  for (const module of scanner.modulesMentioning(type.text.split('<')[0]!))
    for (const declaration of module.classes) known.add(declaration);
  return [...known].flatMap((declaration) => {
    const types = quietly(() => sources.supertypes(sources.classType(declaration))) ?? [];
    if (declaration.abstract || !isAssignable(types, type)) return [];
    const target = layers.targetOf(declaration);
    if (journal.rejections.has(target) || chooser.relatedTo(types[0]!).length > 0) return [];
    const { label, location, annotations } = target;
    if (sources.module(location.file).kind === 'declaration') {
      return {
        label,
        location,
        why: 'comes from a package',
        remedy: `make one in a @Bean method, as in ${defaultName(declaration)}(): ${label}`,
      };
    }
    return isComponent(annotations)
      ? { label, location, why: 'is outside every scan', remedy: `scan its folder, or @Import(${label})` }
      : { label, location, why: 'is not marked as a component', remedy: `mark ${label} @Service()` };
  });
}

/** `@Bean` methods of the right type, in classes that are neither configurations nor parents of one. */
function unregisteredMethods(
  toolkit: Toolkit,
  journal: Journal,
  chooser: Chooser,
  query: TypeQuery,
): NearMiss[] {
  const known = new Set([
    ...chooser.beans.map(({ definition }) => definition.location),
    ...rejectedTargets(toolkit, journal).map(([{ location }]) => location),
  ]);
  return toolkit.scanner
    .modulesMentioning(query.type.text.split('<')[0]!)
    .flatMap((module) => module.classes)
    .flatMap((declaration) => methodsOf(toolkit, toolkit.layers.targetOf(declaration)))
    .flatMap((target) => {
      const definition = known.has(target.location) ? undefined : definitionOf(toolkit, target);
      if (!definition || !wouldMeet(definition, query)) return [];
      const { label, location, declaration } = target;
      const remedy = `mark ${declaration.name} @Configuration()`;
      return { label, location, why: 'is in a class that is neither a component nor imported', remedy };
    });
}

function similarNames(chooser: Chooser, name: string): NearMiss[] {
  const renamed = chooser.beans.filter(({ definition }) => definition.name === name);
  if (renamed.length > 0) {
    return renamed.map(({ name: own, definition: { label, location } }) => {
      return {
        label,
        location,
        why: `is named '${own}', since another class has its name`,
        remedy: `write '${own}'`,
      };
    });
  }
  const nearest =
    chooser.beans.length > 0
      ? closest(
          name,
          chooser.beans.map((bean) => bean.name),
        )
      : undefined;
  if (nearest === undefined || distance(name, nearest) > 2) return [];
  const { label, location } = chooser.named(nearest)!.definition;
  return [{ label, location, why: `is named '${nearest}'`, remedy: `write '${nearest}'` }];
}
