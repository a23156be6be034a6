import { Annotations, type Applied } from '../annotations/annotations.js';
import { argumentOf, argumentsOf } from '../annotations/argument.js';
import type { AnnotationReader } from '../annotations/reader.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import type { Kept } from '../kept.js';
import { remember } from '../memo.js';
import type { ClassValue } from '../source/constant.js';
import type { ClassDeclaration, Member } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import { isClassType, isNamed, type ClassType, type NamedType, type Type } from '../source/type.js';
import type { Definition, GivenArgument, Origin } from './definition.js';
import { keyOfAdditions, type Additions } from './generated.js';
import { CONFIGURATION_KEYS, decapitalize, defaultName, displayName, explicitName } from './names.js';
import { resultIn } from './results.js';

export const LOWEST_PRECEDENCE = 2 ** 31 - 1;

/** What a scan, a registrar or a resource says about a class, beyond its own annotations. */
export interface Overrides {
  readonly name?: string;
  readonly primary?: boolean;
  readonly lazy?: boolean;
  readonly args?: readonly GivenArgument[];
}

type Traits = Pick<
  Definition,
  'primary' | 'fallback' | 'order' | 'qualifiers' | 'scope' | 'lazy' | 'eager' | 'dependsOn'
>;
type Identity = Pick<Definition, 'name' | 'qualifiedName' | 'aliases' | 'label' | 'location' | 'annotations'>;

type Made = Map<ClassDeclaration, Map<string | Member, Definition>>;

/** Makes definitions, each once. A question that fails throws; a bad option is reported and left out. */
export class DefinitionFactory {
  readonly #made: Made;
  /** Those that hold something of another file: given arguments, or the way in which it imports the class. */
  readonly #madeForOthers: Made = new Map();
  readonly #amended = new Map<Definition, Map<string, Definition>>();

  constructor(
    private readonly sources: Sources,
    private readonly annotations: AnnotationReader,
    private readonly problems: Problems,
    kept: Kept,
  ) {
    this.#made = kept.table('definitions');
  }

  ofClass({ declaration, reference }: ClassValue, overrides?: Overrides): Definition {
    const made = reference.kind === 'declared' && !overrides?.args ? this.#made : this.#madeForOthers;
    return once(made, declaration, overrides ? JSON.stringify(overrides) : '', () => {
      const annotations = this.annotations.ofClass(declaration);
      const label = displayName(declaration);
      const name = overrides?.name ?? this.problems.attempt(() => explicitName(annotations));
      const identity = {
        name: name ?? defaultName(declaration),
        qualifiedName: name === undefined ? this.sources.qualifiedName(declaration) : undefined,
        aliases: [],
        label,
        location: declaration.location,
        annotations,
      };
      const traits = this.#traits(annotations);
      const type = this.sources.classType(declaration);
      return this.#define(identity, { kind: 'class', type, reference, args: overrides?.args ?? [] }, type, {
        ...traits,
        order: this.annotations.orderOf(declaration) ?? LOWEST_PRECEDENCE,
        primary: overrides?.primary ?? traits.primary,
        lazy: overrides?.lazy ?? traits.lazy,
      });
    });
  }

  ofMethod(configuration: ClassDeclaration, owner: ClassType, member: Member): Definition {
    return once(this.#made, configuration, member, () => {
      const annotations = this.annotations.on(member);
      const around = this.annotations.ofClass(configuration);
      const options = argumentOf(annotations.first('Bean')!).options(
        ['name', 'initMethod', 'destroyMethod', 'onDemand'],
        'name',
      );
      const [name = member.name, ...aliases] = new Set(options.name.strings().filter(Boolean));
      const { type, exactClass, waits } = resultIn(this.sources, configuration, owner, member);
      const origin: Origin = {
        kind: 'method',
        configuration,
        owner,
        member,
        full: !member.static && isFull(around),
        exactClass,
        waits,
        initMethod: options.initMethod.given?.string() || undefined,
        destroyMethod: options.destroyMethod.given?.string(),
        onDemand: options.onDemand.given?.boolean() ?? false,
      };
      const label = `${displayName(configuration)}#${member.name}`;
      const identity = {
        name,
        qualifiedName: undefined,
        aliases,
        label,
        location: member.location,
        annotations,
      };
      const traits = this.#methodTraits(annotations, exactClass ?? type);
      return this.#define(identity, origin, type, { ...traits, lazy: traits.lazy || around.has('Lazy') });
    });
  }

  /** The class of the result has a say in order and qualifiers, where the method is silent. */
  #methodTraits(annotations: Annotations, result: Type): Traits {
    const traits = this.#traits(annotations);
    if (!isClassType(result)) return traits;
    const { declaration } = result;
    const order = annotations.has('Order') ? undefined : this.annotations.orderOf(declaration);
    const { qualifiers } = annotations.has('Qualifier')
      ? traits
      : this.#traits(this.annotations.ofClass(declaration));
    return { ...traits, order: order ?? traits.order, qualifiers };
  }

  /** The bean that a `Bootstrapper<T>` hands over. It is named after `T`. */
  ofBootstrapper(hook: ClassDeclaration, bootstrapper: NamedType): Definition {
    return once(this.#made, hook, 'bootstrap', () => {
      const type = typeArgument(bootstrapper, hook.location);
      const identity = {
        name: type.kind === 'named' ? decapitalize(type.declaration.name) : defaultName(hook),
        qualifiedName: this.sources.qualifiedName(hook),
        aliases: [],
        label: displayName(hook),
        location: hook.location,
        annotations: Annotations.none,
      };
      return this.#define(
        identity,
        { kind: 'bootstrap', hook },
        type,
        this.#traits(this.annotations.on(hook)),
      );
    });
  }

  /** Equal additions give one object, so combinations of switches still share the bean. */
  amended(original: Definition, additions: Additions): Definition {
    const known = remember(this.#amended, original, () => new Map<string, Definition>());
    return remember(known, keyOfAdditions(additions), () => {
      const definition = { ...original, additions };
      definition.product &&= { ...definition.product, origin: { kind: 'product', factory: definition } };
      return definition;
    });
  }

  #define(identity: Identity, origin: Origin, type: Type, traits: Traits): Definition {
    const types = this.sources.supertypes(type);
    const packaged = this.sources.module(identity.location.file).kind !== 'source';
    const product = undefined as Definition | undefined;
    // V8 gives an object that begins with a spread a hidden class of its own, which slows every read of it.
    const definition = { packaged, origin, type, types, product, ...identity, ...traits };
    const factoryType = types.find((supertype) => isNamed(supertype, 'prewire#FactoryBean'));
    if (factoryType) {
      const made = typeArgument(factoryType as NamedType, identity.location);
      definition.product = {
        ...definition,
        origin: { kind: 'product', factory: definition },
        type: made,
        types: this.sources.supertypes(made),
        dependsOn: [],
      };
    }
    return definition;
  }

  #traits(annotations: Annotations): Traits {
    const read = <T>(name: string, reader: (applied: Applied) => T): T | undefined => {
      const applied = annotations.first(name);
      return applied && this.problems.attempt(() => reader(applied));
    };
    const readAll = <T>(name: string, reader: (applied: Applied) => T[]): T[] =>
      annotations.all(name).flatMap((applied) => this.problems.attempt(() => reader(applied)) ?? []);
    return {
      primary: annotations.has('Primary'),
      fallback: annotations.has('Fallback'),
      lazy: annotations.has('Lazy'),
      eager: annotations.has('Eager'),
      order: read('Order', (applied) => argumentOf(applied).number()) ?? LOWEST_PRECEDENCE,
      scope: read('Scope', (applied) => argumentOf(applied).oneOf(SCOPES)) ?? 'singleton',
      qualifiers: readAll('Qualifier', (applied) => [argumentOf(applied).string()]),
      dependsOn: readAll('DependsOn', (applied) =>
        argumentsOf(applied).map((target) => ({ target: target.classOrString(), location: applied.site })),
      ),
    };
  }
}

function once(
  made: Made,
  declaration: ClassDeclaration,
  key: string | Member,
  make: () => Definition,
): Definition {
  return remember(
    remember(made, declaration, () => new Map()),
    key,
    make,
  );
}

const SCOPES = ['singleton', 'prototype', 'request'] as const;

/** Whether a class's `@Bean` methods give the bean when they are called. */
export function isFull(annotations: Annotations): boolean {
  const applied = annotations.first('Configuration');
  if (!applied) return false;
  return argumentOf(applied).options(CONFIGURATION_KEYS, 'name').proxyBeanMethods.given?.boolean() ?? true;
}

function typeArgument(type: NamedType, location: Location): Type {
  const { name } = type.declaration;
  return (
    type.args[0] ??
    fail('unresolvable-type', location, `cannot tell what this ${name} makes`, {
      help: `give the type argument, as in ${name}<Connection>`,
    })
  );
}
