/** `replace<T>()` in a test: one given object stands in for every bean of type `T`. */
import { Annotations } from '../annotations/annotations.js';
import { fail } from '../diagnostics/diagnostic.js';
import type { Member, Parameter } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import { isNamed, type Type } from '../source/type.js';
import type { Replacement } from './application.js';
import type { Build } from './build.js';
import type { Definition } from './definition.js';
import { LOWEST_PRECEDENCE } from './factory.js';
import { isAssignable } from './matching.js';
import { decapitalize } from './names.js';
import type { Entry } from './registry.js';

/** They describe a fake, and are never the type of the bean that it stands in for. */
const WRAPPER = /^(?:(?:Deep)?Partial|Pick|Omit|Readonly|Required|(?:Deep)?Mock(?:ed|Proxy|edObject)?)</;

/** Runs last, so conditions decide as they do in the real application. */
export function applyReplacements(build: Build): void {
  const { registry, application } = build;
  const replacements = application.test?.replacements ?? [];
  const gone = replacements.flatMap((replacement, index) => {
    const { type, qualifiers } = unwrap(replacement.type);
    const replaced = registry
      .ofType(type)
      .filter((entry) => qualifiers.every((own) => answersTo(entry, own)));
    if (replaced.length === 0) checkAddable(replacement, type, registry.ofType(type));
    const definitions = replaced.map(({ definition }) => ({ definition, replacement }));
    const definition = define(build, { ...replacement, type }, index, replaced, qualifiers);
    const rejection = { reason: `the test replaces ${replacement.type.text}` };
    const [first, ...others] = replaced;
    for (const entry of others) build.unregister(entry, rejection);
    if (first) build.substitute(first, definition, rejection);
    else build.add(definition, { how: 'registered', by: application.roots[0]!.declaration });
    if (qualifiers.length === 0) takeBackPoints(build, type);
    return definitions;
  });
  for (const { definition, replacement } of gone) checkNoBeanIsOrphaned(build, definition, replacement);
}

/** `Qualifier<'name', T>` means the beans that it would mean at an injection point. */
function unwrap(written: Type): { type: Type; qualifiers: string[] } {
  const [name, inner] = isNamed(written, 'prewire#Qualifier') ? written.args : [];
  if (name?.kind !== 'literal' || !inner) return { type: written, qualifiers: [] };
  const { type, qualifiers } = unwrap(inner);
  return { type, qualifiers: [String(name.value), ...qualifiers] };
}

function answersTo({ name, definition }: Entry, qualifier: string): boolean {
  return [name, ...definition.aliases, ...definition.qualifiers].includes(qualifier);
}

/** A replacement for nothing is added as a bean, unless that would leave the real one running unnoticed. */
function checkAddable({ location, type: written }: Replacement, type: Type, ofType: readonly Entry[]): void {
  if (ofType.length > 0) {
    fail('missing-bean', location, `no bean is a ${written.text}, so nothing is replaced`, {
      notes: [`the beans of type ${type.text} are ${ofType.map(({ name }) => name).join(', ')}`],
    });
  }
  if (type.kind === 'named' && !WRAPPER.test(type.text)) return;
  fail('unresolvable-type', location, `no bean has the type ${type.text}, so nothing is replaced`, {
    help: "name the bean's own class or interface, and cast a partial fake: replace<Type>(fake as Type)",
  });
}

/** An extension may have given single injection points values of their own, as each bean's logger is. */
function takeBackPoints({ registry, toolkit }: Build, type: Type): void {
  const isReplaced = ({ type: written }: Parameter | Member): boolean => {
    const own = written && quietly(() => toolkit.sources.typeOf(written));
    return own !== undefined && isAssignable(own.kind === 'union' ? own.members : [own], type);
  };
  for (const entry of registry.entries()) {
    const { definition } = entry;
    const { additions } = definition;
    if (!additions || ![...additions.values.keys()].some(isReplaced)) continue;
    const values = new Map([...additions.values].filter(([place]) => !isReplaced(place)));
    entry.definition = toolkit.factory.amended(definition, { ...additions, values });
  }
}

function checkNoBeanIsOrphaned({ registry }: Build, { origin }: Definition, replacement: Replacement): void {
  if (origin.kind !== 'class') return;
  const orphans = registry
    .entries()
    .filter(
      ({ definition: { origin: own } }) =>
        own.kind === 'method' && own.configuration === origin.type.declaration && !own.member.static,
    );
  if (orphans.length === 0) return;
  const names = orphans.map(({ name }) => name).join(', ');
  fail('invalid-argument', replacement.location, `${origin.type.text} is needed to make ${names}`, {
    help: 'replace the beans of its @Bean methods, rather than the class that declares them',
  });
}

/** It answers to every name and qualifier of the beans that it replaces. */
function define(
  build: Build,
  { type, location }: Replacement,
  index: number,
  replaced: readonly Entry[],
  qualifiers: readonly string[],
): Definition {
  const originals = replaced.map(({ definition }) => definition);
  const names = replaced.flatMap(({ name, definition }) => [name, ...definition.aliases]);
  const [name = freeName(build, qualifiers[0] ?? decapitalize(type.text)), ...aliases] = names;
  const methods = originals.flatMap(({ origin }) => (origin.kind === 'method' && origin.full ? origin : []));
  const origin = { kind: 'replacement', index, methods } as const;
  const types = build.toolkit.sources.supertypes(type);
  const definition = {
    name,
    aliases,
    type,
    location,
    qualifiedName: undefined,
    packaged: false,
    label: `replace<${type.text}>`,
    origin,
    types,
    product: undefined as Definition | undefined,
    annotations: Annotations.none,
    primary: originals.some(({ primary }) => primary),
    fallback: originals.length > 0 && originals.every(({ fallback }) => fallback),
    order: originals[0]?.order ?? LOWEST_PRECEDENCE,
    qualifiers: [...qualifiers, ...originals.flatMap((original) => original.qualifiers)],
    scope: 'singleton' as const,
    lazy: false,
    eager: false,
    dependsOn: [],
  };
  // A stand-in for a factory is asked for the product, as the factory would have been.
  const product = types.some((own) => isNamed(own, 'prewire#FactoryBean')) && originals[0]?.product;
  if (product) definition.product = { ...product, origin: { kind: 'product', factory: definition } };
  return definition;
}

/** A bean of another type may have the name. */
function freeName({ registry }: Build, wanted: string): string {
  let name = wanted;
  for (let count = 2; registry.named(name); count++) name = `${wanted}${count}`;
  return name;
}
