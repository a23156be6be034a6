/** The compiler's side of `BeanInfo`, `ClassInfo`, `MethodInfo` and `ParameterInfo`. */
import { Members, type Owned } from '../../graph/members.js';
import { usesOf } from '../../source/argument-uses.js';
import { isPlainData } from '../../source/constants/operators.js';
import type { Member, Parameter } from '../../source/model.js';
import type { ClassType, Type } from '../../source/type.js';
import { classOf, type Definition } from '../definition.js';
import { displayName } from '../names.js';
import type { Entry } from '../registry.js';
import type { Toolkit } from '../toolkit.js';
import { AnnotatedView, asAnnotation } from './annotated.js';
import { Callees } from './callees.js';
import type { TypeView, TypeViews } from './types.js';

export interface Mirror {
  readonly toolkit: Toolkit;
  readonly types: TypeViews;
}

export class BeanView {
  readonly name: string;
  readonly scope: string;
  readonly lazy: boolean;
  readonly #mirror: Mirror;
  readonly #definition: Definition;
  #class: ClassView | undefined;

  constructor(mirror: Mirror, { name, definition }: Entry) {
    this.name = name;
    this.scope = definition.scope;
    this.lazy = definition.lazy;
    this.#mirror = mirror;
    this.#definition = definition.product ?? definition;
  }

  get type(): TypeView {
    return this.#mirror.types.of(this.#definition.type);
  }

  get declaration(): AnnotatedView {
    const { label, location, annotations } = this.#definition;
    return new AnnotatedView(this.#mirror.toolkit.sources, label.split('#').at(-1)!, location, annotations);
  }

  get class(): ClassView | undefined {
    const type = classOf(this.#definition);
    return (this.#class ??= type && new ClassView(this.#mirror, type));
  }
}

class ClassView extends AnnotatedView {
  readonly doc: string | undefined;
  readonly #mirror: Mirror;
  readonly #type: ClassType;

  constructor(mirror: Mirror, type: ClassType) {
    const { sources, annotations } = mirror.toolkit;
    const { declaration } = type;
    super(sources, displayName(declaration), declaration.location, annotations.ofClass(declaration));
    this.doc = declaration.doc;
    this.#mirror = mirror;
    this.#type = type;
  }

  get type(): TypeView {
    return this.#mirror.types.of(this.#type);
  }

  methods(...annotations: unknown[]): MethodView[] {
    const { toolkit } = this.#mirror;
    const found =
      annotations.length === 0
        ? new Members(toolkit, this.#type).methods()
        : methodsWith(toolkit, this.#type, annotations);
    return found.map((owned) => new MethodView(this.#mirror, owned, this.#type));
  }
}

/** An override that has none of the annotations keeps those of the method that it overrides. */
export function methodsWith(
  toolkit: Toolkit,
  type: ClassType | undefined,
  wanted: readonly unknown[],
): Owned[] {
  const annotations = wanted.map((annotation) => asAnnotation(annotation, 'a search for methods'));
  const matches = new Members(toolkit, type).annotated.filter(
    (own) =>
      own.member.kind === 'method' && annotations.some((annotation) => own.annotations.nearest(annotation)),
  );
  return matches.filter(
    ({ member }, index) => matches.findIndex((own) => own.member.name === member.name) === index,
  );
}

class MethodView extends AnnotatedView {
  readonly visibility: string;
  readonly async: boolean;
  readonly doc: string | undefined;
  readonly #mirror: Mirror;
  readonly #owned: Owned;
  readonly #receiver: ClassType;
  #parameters: ParameterView[] | undefined;

  constructor(mirror: Mirror, owned: Owned, receiver: ClassType) {
    const { sources, annotations } = mirror.toolkit;
    const { member } = owned;
    super(sources, member.name, member.location, annotations.on(member));
    this.visibility = member.name.startsWith('#') ? 'private' : member.visibility;
    this.async = member.async;
    this.doc = member.doc;
    this.#mirror = mirror;
    this.#owned = owned;
    this.#receiver = receiver;
  }

  get parameters(): ParameterView[] {
    return (this.#parameters ??= this.#owned.member.parameters.map(
      (own) => new ParameterView(this.#mirror, this.#owned, own, this.#receiver),
    ));
  }

  get returnType(): TypeView | undefined {
    const { toolkit, types } = this.#mirror;
    const { owner, member } = this.#owned;
    return member.type && types.of(toolkit.sources.typeOf(member.type, owner));
  }
}

class ParameterView extends AnnotatedView {
  readonly optional: boolean;
  readonly rest: boolean;
  readonly hasDefault: boolean;
  readonly #mirror: Mirror;
  readonly #method: Owned;
  readonly #parameter: Parameter;
  readonly #receiver: ClassType;

  constructor(mirror: Mirror, method: Owned, parameter: Parameter, receiver: ClassType) {
    const { sources, annotations } = mirror.toolkit;
    super(sources, parameter.name ?? '', parameter.location, annotations.on(parameter));
    this.optional = parameter.optional;
    this.rest = parameter.rest;
    this.hasDefault = parameter.initializer !== undefined;
    this.#mirror = mirror;
    this.#method = method;
    this.#receiver = receiver;
    this.#parameter = parameter;
  }

  get type(): TypeView | undefined {
    const type = typeOfPlace(this.#mirror.toolkit, this.#method.owner, this.#parameter);
    return type && this.#mirror.types.of(type);
  }

  get defaultValue(): unknown {
    const { initializer } = this.#parameter;
    const value = initializer && this.#mirror.toolkit.sources.evaluate(initializer);
    return isPlainData(value) ? value : undefined;
  }

  uses(): string[][] {
    const index = this.#method.member.parameters.indexOf(this.#parameter);
    return usesOf(new Callees(this.#mirror.toolkit, this.#receiver).method(this.#method), index);
  }
}

export function typeOfPlace(
  { sources }: Toolkit,
  owner: ClassType,
  place: Parameter | Member,
): Type | undefined {
  if (place.type) return sources.typeOf(place.type, owner);
  return place.initializer && sources.typeOfExpression(place.initializer, owner);
}
