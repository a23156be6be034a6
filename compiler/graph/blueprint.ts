/** How one definition is built, whichever other beans there are. */
import { Annotations } from '../annotations/annotations.js';
import { argumentOf } from '../annotations/argument.js';
import { classOf, type Definition, type GivenArgument } from '../definitions/definition.js';
import { rawType } from '../definitions/matching.js';
import { mayWait } from '../definitions/results.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { fail, UninstalledError } from '../diagnostics/diagnostic.js';
import type { PropertiesRequest } from '../emit/configuration-model.js';
import { RuntimeValue } from '../source/constant.js';
import type { Member, Parameter } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { ClassType, Type } from '../source/type.js';
import { readAdvice, type Advice } from './advice.js';
import { NO_CALLBACKS, readCallbacks, type Callbacks } from './callbacks.js';
import { generatedInjection } from './generated.js';
import { readInjection, referenceInjection, templateInjection, type Point } from './injection.js';
import { readListener, type Listener } from './listeners.js';
import { Members, type Owned } from './members.js';
import { needOf, needsOf, typeQuery, type Injection, type Need } from './need.js';
import { selfCallNeeds } from './self-calls.js';

export interface Blueprint extends Callbacks {
  /** Every other bean that it needs, in the order in which they are built. */
  readonly needs: readonly Need[];
  /** The configuration of a `@Bean` method, or the factory of a product. */
  readonly owner: Need | undefined;
  readonly args: readonly { readonly injection: Injection; readonly spread: boolean }[];
  readonly fields: readonly (Owned & { readonly injection: Injection })[];
  /** Those of `args` and `fields`. */
  readonly injections: readonly Injection[];
  /** Whether making the instance may give a promise. */
  readonly creationWaits: boolean;
  readonly properties: PropertiesRequest | undefined;
  readonly advice: readonly Advice[];
  readonly listeners: readonly Listener[];
  /** The definition's types and, where it is known, those of the result's real class. */
  readonly types: readonly Type[];
  /** The names of prewire's own among them. */
  readonly roles: readonly string[];
}

const ABSENT: Injection = { kind: 'absent' };
const NO_ROLES: readonly string[] = [];
const OWN = 'prewire#';

/** A part that cannot be read is reported and left out, so that the others are still checked. */
export function readBlueprint(toolkit: Toolkit, definition: Definition): Blueprint {
  const { sources, problems } = toolkit;
  const { origin } = definition;
  const members = new Members(toolkit, classOf(definition));
  const args = problems.attempt(() => readArguments(toolkit, definition)) ?? [];
  // On any other kind of member, the decorator is reported as misplaced.
  const marked = members
    .markedParentsFirst('Autowired', 'Value')
    .filter((own) => own.member.kind === 'field');
  const fields = marked.map((field) => {
    const { owner, member } = field;
    return {
      owner,
      member,
      injection: problems.attempt(() => inject(toolkit, definition, owner, member, 'field')) ?? ABSENT,
    };
  });
  const injections = [...args, ...fields].map(({ injection }) => injection);
  const advice = problems.attempt(() => readAdvice(toolkit, members, definition.additions?.advice)) ?? [];
  const owner = ownerOf(definition);
  // Spreading these would be several times slower.
  const { init, destroy, findsInit, findsDestroy, asyncMethods } =
    problems.attempt(() => readCallbacks(sources, definition, members)) ?? NO_CALLBACKS;
  const exactClass = origin.kind === 'method' ? origin.exactClass : undefined;
  const exactTypes = exactClass && quietly(() => sources.supertypes(exactClass));
  const types = exactTypes ? [...definition.types, ...exactTypes] : definition.types;
  return {
    owner,
    init,
    destroy,
    findsInit,
    findsDestroy,
    asyncMethods,
    needs: [
      ...dependsOnNeeds(toolkit, definition),
      ...(owner ? [owner] : []),
      ...injections.flatMap(needsOf),
      ...selfCallNeeds(toolkit, definition, members),
      ...new Set(advice.map(({ interceptor }) => interceptor)),
      ...advice.flatMap(({ generated }) => (generated ? needsOf(generated) : [])),
    ],
    args,
    fields,
    injections,
    advice,
    creationWaits: creationWaits(toolkit, definition),
    properties: problems.attempt(() => readProperties(definition, args, fields)),
    listeners: members
      .marked('EventListener')
      .flatMap((own) => problems.attempt(() => readListener(toolkit, own)) ?? []),
    types,
    roles: rolesAmong(types),
  };
}

function rolesAmong(types: readonly Type[]): readonly string[] {
  let roles = NO_ROLES;
  for (const type of types) {
    if (type.kind === 'named' && type.declaration.id.startsWith(OWN))
      roles = [...roles, type.declaration.id.slice(OWN.length)];
  }
  return roles;
}

function readArguments(toolkit: Toolkit, definition: Definition): Blueprint['args'] {
  const { origin } = definition;
  if (origin.kind !== 'class' && origin.kind !== 'method') return [];
  const { owner, parameters } =
    origin.kind === 'class'
      ? toolkit.sources.constructorOf(origin.type)
      : { owner: origin.owner, parameters: origin.member.parameters };
  const given = origin.kind === 'class' ? origin.args : [];
  const extra = given[parameters.length];
  if (extra)
    fail('invalid-resource', extra.location, `${owner.text} takes only ${parameters.length} arguments`);
  return parameters.map((parameter, index) => {
    const read = (): Injection =>
      given[index]
        ? injectGiven(toolkit, owner, parameter, given[index])
        : inject(toolkit, definition, owner, parameter, 'argument');
    const injection = toolkit.problems.attempt(read) ?? ABSENT;
    return { injection, spread: parameter.rest && !given[index] && injection !== ABSENT };
  });
}

function inject(
  toolkit: Toolkit,
  { additions }: Definition,
  owner: ClassType,
  place: Parameter | Member,
  role: Point['role'],
): Injection {
  const code = additions?.values.get(place);
  if (code) return generatedInjection(code, role);
  const optional = place.optional || place.initializer !== undefined;
  try {
    return readInjection(pointOf(toolkit, owner, place, role, optional));
  } catch (thrown) {
    // An optional dependency on a package that is not installed is simply not there.
    if (thrown instanceof UninstalledError && (optional || allowsUndefined(place.type))) return ABSENT;
    throw thrown;
  }
}

function allowsUndefined(type: Parameter['type']): boolean {
  return (
    type?.kind === 'union' && type.members.some((own) => own.kind === 'keyword' && own.name === 'undefined')
  );
}

function injectGiven(
  toolkit: Toolkit,
  owner: ClassType,
  parameter: Parameter,
  given: GivenArgument,
): Injection {
  if (given.kind === 'code') return generatedInjection(given, 'argument');
  const point = {
    ...pointOf(toolkit, owner, parameter),
    location: given.location,
    annotations: Annotations.none,
  };
  return given.kind === 'ref'
    ? referenceInjection(given.name, point)
    : templateInjection(given.template, point);
}

function pointOf(
  { sources, annotations: reader }: Toolkit,
  owner: ClassType,
  place: Parameter | Member,
  role: Point['role'] = 'argument',
  optional = false,
): Point {
  const annotations = reader.on(place);
  const initializer = annotations.has('Value') ? place.initializer : undefined;
  const type = place.type
    ? sources.typeOf(place.type, owner)
    : initializer && sources.typeOfExpression(initializer, owner);
  return { role, name: place.name, location: place.location, type, optional, annotations };
}

function ownerOf({ origin, location }: Definition): Need | undefined {
  if (origin.kind === 'product')
    return needOf('owner', { kind: 'definition', definition: origin.factory }, location);
  if (origin.kind !== 'method' || origin.member.static) return undefined;
  return needOf('owner', { kind: 'class', declaration: origin.configuration }, location);
}

export function dependsOnNeeds({ sources }: Toolkit, { dependsOn }: Pick<Definition, 'dependsOn'>): Need[] {
  return dependsOn.map(({ target, location }) =>
    typeof target === 'string'
      ? needOf('depends-on', { kind: 'name', name: target }, location)
      : needOf('depends-on', typeQuery(rawType(sources, target.declaration)), location),
  );
}

function creationWaits(toolkit: Toolkit, { origin }: Definition): boolean {
  if (origin.kind === 'method') return origin.waits;
  if (origin.kind !== 'product') return false;
  const found = new Members(toolkit, classOf(origin.factory)).find('getObject');
  if (!found || found.member.kind !== 'method') return true;
  const { owner, member } = found;
  const returnsNew = member.returns.every((value) =>
    quietly(() => toolkit.sources.constructedClass(value, owner)),
  );
  return member.async || (!(returnsNew && !member.type) && mayWait(toolkit.sources, owner, member));
}

function readProperties(
  definition: Definition,
  args: Blueprint['args'],
  fields: Blueprint['fields'],
): PropertiesRequest | undefined {
  const { origin, annotations, type, scope } = definition;
  const applied = origin.kind === 'product' ? undefined : annotations.first('ConfigurationProperties');
  if (!applied) return undefined;
  const options = argumentOf(applied).options(['prefix', 'schema', 'ignoreUnknown'], 'prefix');
  const { value: schema } = options.schema;
  const isPlain = origin.kind === 'class' && args.length === 0 && scope === 'singleton';
  return {
    beanName: definition.name,
    prefix: options.prefix.string(),
    type,
    schema:
      schema === undefined || schema instanceof RuntimeValue
        ? schema
        : options.schema.reject('a Standard Schema'),
    ignoreUnknown: options.ignoreUnknown.given?.boolean(),
    injectedFields: fields.map(({ member }) => member.name),
    plainClass: isPlain ? origin.reference : undefined,
    origin,
    location: applied.site,
  };
}
