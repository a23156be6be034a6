/** Reads an injection point: its markers, its collection, and the type that is left. */
import type { Annotations } from '../annotations/annotations.js';
import { argumentOf } from '../annotations/argument.js';
import { isWildcard } from '../definitions/matching.js';
import { isNothing } from '../definitions/results.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import { isNamed, type NamedType, type Type } from '../source/type.js';
import {
  needOf,
  SUPPLIED,
  type Access,
  type Injection,
  type Role,
  type Shape,
  type TypeQuery,
} from './need.js';

export interface Point {
  readonly role: Role;
  readonly name: string | undefined;
  readonly location: Location;
  /** Undefined when none is written. */
  readonly type: Type | undefined;
  readonly optional: boolean;
  readonly annotations: Annotations;
}

/** What is known after the markers around a type are taken off. */
interface Peeled {
  type: Type;
  access: Access;
  qualifiers: string[];
  template: string | undefined;
  otherwise: TypeQuery['otherwise'];
  omitsAccessor: boolean;
}

const SUPPLIED_BY_ID = new Map(SUPPLIED.map((name) => [`prewire#${name}`, name]));
const STRING = primitiveType('string');

export function primitiveType(name: string): Type {
  return { kind: 'primitive', name, key: name, text: name };
}

export function readInjection(point: Point): Injection {
  const { role, name, location, annotations } = point;
  const value = annotations.first('Value');
  if (!point.type && !value) {
    if (point.optional && role === 'argument') return { kind: 'absent' };
    fail(
      'unresolvable-type',
      location,
      `${name ?? 'this parameter'} has no type, so nothing can be injected`,
      {
        help: 'annotate it with the class or interface of the bean',
      },
    );
  }
  const peeled = peel(point.type ?? STRING, point);
  const template = value ? argumentOf(value).string() : peeled.template;
  if (template !== undefined) return valueInjection(template, peeled, point);

  const { access, omitsAccessor } = peeled;
  const supplied = peeled.type.kind === 'named' && SUPPLIED_BY_ID.get(peeled.type.declaration.id);
  if (supplied && peeled.qualifiers.length === 0) return { kind: 'supplied', name: supplied, access };

  const { shape, element } = collectionOf(peeled.type);
  const member = shape === 'single' ? peeled : peel(element, { ...point, optional: false });
  if (isWildcard(member.type) || member.type.key === 'object') {
    if (point.optional) return { kind: 'absent' };
    fail('unresolvable-type', location, `${member.type.text} does not say which bean is meant`, {
      help: 'use the class or interface of the bean',
    });
  }
  if (member !== peeled && member.access !== 'direct') {
    fail('unresolvable-type', location, 'a collection of providers cannot be injected', {
      help: 'turn it round, as in Provider<T[]>',
    });
  }
  const written = annotations.all('Qualifier').map((applied) => argumentOf(applied).string());
  const qualifiers = written.concat(peeled.qualifiers, member.qualifiers);
  const query: TypeQuery = {
    kind: 'type',
    type: member.type,
    whole: shape === 'single' ? undefined : peeled.type,
    qualifiers: qualifiers.length > 1 ? [...new Set(qualifiers)] : qualifiers,
    name: name?.replace(/^#/, ''),
    otherwise: peeled.otherwise ?? (shape !== 'single' && role !== 'field' ? 'empty' : undefined),
    omitsAccessor,
  };
  return { kind: 'bean', need: { role, query, shape, access, location } };
}

function valueInjection(template: string, { type, access, otherwise }: Peeled, point: Point): Injection {
  const { name = 'value', location } = point;
  if (access !== 'direct') {
    fail(
      'unresolvable-type',
      location,
      'a Value is read once, at start, and cannot be inside Provider or Lazy',
      {
        help: 'inject the Environment to read a property later',
      },
    );
  }
  return { kind: 'value', request: { template, type, optional: otherwise !== undefined, name, location } };
}

/** For an argument that an imported resource gives as text. */
export function templateInjection(template: string, point: Point): Injection {
  return valueInjection(template, peel(point.type ?? STRING, point), point);
}

/** For an argument that an imported resource gives as a bean's name. */
export function referenceInjection(name: string, point: Point): Injection {
  const { access } = peel(point.type ?? STRING, point);
  return { kind: 'bean', need: { ...needOf('argument', { kind: 'name', name }, point.location), access } };
}

function peel(start: Type, { optional, location }: Point): Peeled {
  const peeled: Peeled = {
    type: start,
    access: 'direct',
    qualifiers: [],
    template: undefined,
    otherwise: optional ? 'undefined' : undefined,
    omitsAccessor: false,
  };
  while (peelUnion(peeled) || peelMarker(peeled, location));
  return peeled;
}

function peelUnion(peeled: Peeled): boolean {
  const { type } = peeled;
  if (type.kind !== 'union' || !type.members.some(isNothing)) return false;
  const rest = type.members.filter((member) => !isNothing(member));
  if (rest.length === 0) return false;
  peeled.otherwise ??= type.members.some((member) => member.text === 'undefined') ? 'undefined' : 'null';
  peeled.type = rest.length === 1 ? rest[0]! : unionType(rest);
  return true;
}

function unionType(members: readonly Type[]): Type {
  const text = members.map((member) => member.text).join(' | ');
  return { kind: 'union', members, text, key: members.map((member) => member.key).join('|') };
}

function peelMarker(peeled: Peeled, location: Location): boolean {
  const { type } = peeled;
  if (type.kind !== 'named') return false;
  const [first, second] = type.args;
  if (isNamed(type, 'prewire#Qualifier') && second) {
    peeled.qualifiers.push(literalArgument(type, location));
    peeled.type = second;
  } else if (isNamed(type, 'prewire#Value') && second) {
    peeled.template = literalArgument(type, location);
    peeled.type = second;
  } else if (isNamed(type, 'prewire#Marked') && first) {
    peeled.type = first;
  } else if (first && (isNamed(type, 'prewire#Provider') || isNamed(type, 'prewire#Lazy'))) {
    if (peeled.access !== 'direct') fail('unresolvable-type', location, 'Provider and Lazy cannot be nested');
    peeled.access = type.declaration.name === 'Lazy' ? 'lazy' : 'provider';
    peeled.omitsAccessor = peeled.otherwise !== undefined;
    peeled.type = first;
  } else return false;
  return true;
}

function literalArgument({ args: [first], declaration }: NamedType, location: Location): string {
  if (first?.kind === 'literal' && typeof first.value === 'string') return first.value;
  return fail(
    'unresolvable-type',
    location,
    `the first argument of ${declaration.name} must be a string literal`,
  );
}

/** One whose elements could be anything, such as `Record<string, unknown>`, means a bean of that very type. */
function collectionOf(type: Type): { shape: Shape; element: Type } {
  const found = writtenCollection(type);
  return isWildcard(found.element) ? { shape: 'single', element: type } : found;
}

function writtenCollection(type: Type): { shape: Shape; element: Type } {
  if (type.kind === 'array') return { shape: 'array', element: type.element };
  if (type.kind === 'named' && type.declaration.id.startsWith('global#')) {
    const { name } = type.declaration;
    const [first, second] = type.args;
    if (first && name === 'Readonly') {
      const inner = writtenCollection(first);
      if (inner.shape !== 'single') return inner;
    }
    if (first && (name === 'Set' || name === 'ReadonlySet')) return { shape: 'set', element: first };
    if (second && first?.text === 'string') {
      if (name === 'Map' || name === 'ReadonlyMap') return { shape: 'map', element: second };
      if (name === 'Record') return { shape: 'record', element: second };
    }
  }
  return { shape: 'single', element: type };
}
