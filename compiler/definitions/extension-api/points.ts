/** The compiler's side of `InjectionPoint`. */
import { Members } from '../../graph/members.js';
import type { Member, Parameter } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import { isNamed, type ClassType, type Type } from '../../source/type.js';
import { classOf, type Definition } from '../definition.js';
import type { Entry } from '../registry.js';
import { isNothing } from '../results.js';
import type { Toolkit } from '../toolkit.js';
import { AnnotatedView } from './annotated.js';
import { BeanView, type Mirror } from './members.js';
import type { TypeView } from './types.js';

interface Site {
  readonly owner: ClassType;
  readonly place: Parameter | Member;
}

export type Inject = (definition: Definition, place: Parameter | Member, value: unknown) => void;

/** `id` is that of the wanted type's declaration. */
export function pointsOf(mirror: Mirror, entry: Entry, id: string, inject: Inject): PointView[] {
  const { sources, annotations } = mirror.toolkit;
  // A type that cannot be followed is reported when the bean is wired.
  return (quietly(() => sitesOf(mirror.toolkit, entry.definition)) ?? []).flatMap(({ owner, place }) => {
    const written = place.type && quietly(() => sources.typeOf(place.type!, owner));
    const type = written && required(written);
    if (!type || !isNamed(type, id)) return [];
    const own = annotations.on(place);
    if (own.has('Qualifier') || own.has('Value')) return [];
    return new PointView(mirror, entry, place, type, (value) => inject(entry.definition, place, value));
  });
}

function sitesOf(toolkit: Toolkit, definition: Definition): Site[] {
  const { origin } = definition;
  const fields = new Members(toolkit, classOf(definition))
    .marked('Autowired')
    .map(({ owner, member }) => ({ owner, place: member }));
  if (origin.kind === 'method')
    return [...origin.member.parameters.map((place) => ({ owner: origin.owner, place })), ...fields];
  if (origin.kind !== 'class') return [];
  const { owner, parameters } = toolkit.sources.constructorOf(origin.type);
  return [...parameters.slice(origin.args.length).map((place) => ({ owner, place })), ...fields];
}

/** `T` for `T | undefined`. */
function required(type: Type): Type {
  const rest = type.kind === 'union' ? type.members.filter((member) => !isNothing(member)) : [];
  return rest.length === 1 ? rest[0]! : type;
}

export class PointView extends AnnotatedView {
  readonly bean: BeanView;
  readonly type: TypeView;

  constructor(
    mirror: Mirror,
    entry: Entry,
    place: Parameter | Member,
    type: Type,
    readonly inject: (value: unknown) => void,
  ) {
    const { sources, annotations } = mirror.toolkit;
    super(sources, place.name ?? '', place.location, annotations.on(place));
    this.bean = new BeanView(mirror, entry);
    this.type = mirror.types.of(type);
  }
}
