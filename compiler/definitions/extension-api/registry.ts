import { Members } from '../../graph/members.js';
import { ExtensionMisuse } from '../../extensions/host.js';
import { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import { isNamed } from '../../source/type.js';
import type { Build } from '../build.js';
import { classOf } from '../definition.js';
import type { GeneratedCode } from '../generated.js';
import type { Entry } from '../registry.js';
import { asAnnotation } from './annotated.js';
import { Fragment, fromTemplate, joined, toCode } from './code.js';
import { BeanView, methodsWith, type Mirror } from './members.js';
import { pointsOf, type Inject, type PointView } from './points.js';
import { TypeViews } from './types.js';
import { list, oneOf, text } from './unchecked.js';

type Unchecked<Key extends string> = Partial<Record<Key, unknown>>;

/** The compiler's side of `BeanRegistry`. */
export class RegistryView {
  readonly #build: Build;
  readonly #extension: ClassDeclaration;
  readonly #mirror: Mirror;

  constructor(build: Build, extension: ClassDeclaration) {
    const { toolkit } = build;
    this.#build = build;
    this.#extension = extension;
    this.#mirror = { toolkit, types: new TypeViews(toolkit.sources, extension.location.file) };
  }

  names(): string[] {
    return this.#build.registry.entries().map((entry) => entry.name);
  }

  beans(
    query: Unchecked<'type' | 'annotation' | 'classAnnotation' | 'methodAnnotations' | 'method'> = {},
  ): BeanView[] {
    let entries = this.#build.registry.entries();
    if (query.type !== undefined) {
      const id = this.#mirror.types.idOf(query.type) ?? '';
      entries = entries.filter(({ definition }) =>
        (definition.product ?? definition).types.some((type) => isNamed(type, id)),
      );
    }
    if (query.annotation !== undefined) {
      const annotation = asAnnotation(query.annotation, "a query's annotation");
      entries = entries.filter(({ definition }) => definition.annotations.nearest(annotation));
    }
    if (query.classAnnotation !== undefined) {
      const annotation = asAnnotation(query.classAnnotation, "a query's annotation");
      entries = entries.filter(({ definition }) => {
        const type = classOf(definition.product ?? definition);
        return type && this.#build.toolkit.annotations.ofClass(type.declaration).nearest(annotation);
      });
    }
    if (query.methodAnnotations !== undefined) {
      const wanted = list(query.methodAnnotations, 'methodAnnotations is an array');
      entries = entries.filter(
        ({ definition }) => methodsWith(this.#build.toolkit, classOf(definition), wanted).length > 0,
      );
    }
    if (query.method !== undefined) {
      const name = text(query.method, "a query's method is a name");
      entries = entries.filter(
        ({ definition }) =>
          new Members(this.#build.toolkit, classOf(definition)).find(name)?.member.kind === 'method',
      );
    }
    return entries.map((entry) => new BeanView(this.#mirror, entry));
  }

  register(type: unknown, options: Unchecked<'name' | 'primary' | 'lazy' | 'args'> = {}): void {
    if (!(type instanceof ClassValue)) throw new ExtensionMisuse('register() takes a top-level class');
    const name =
      options.name === undefined ? undefined : text(options.name, "a bean's name must be a string");
    if (name === '') throw new ExtensionMisuse("a bean's name must not be empty");
    const flag = (value: unknown): boolean | undefined => (value === undefined ? undefined : Boolean(value));
    const args = options.args === undefined ? undefined : this.#arguments(type, options.args, name);
    const overrides = { name, primary: flag(options.primary), lazy: flag(options.lazy), args };
    this.#build.registerLate(type, overrides, this.#extension);
  }

  remove(name: unknown): void {
    this.#build.unregister(this.#existing(name), { reason: `${this.#extension.name} removed it` });
  }

  addDependsOn(name: unknown, dependency: unknown): void {
    const entry = this.#existing(name);
    const target = text(dependency, 'addDependsOn() takes two names');
    entry.dependsOn = [...entry.dependsOn, { target, location: this.#extension.location }];
  }

  intercept(bean: unknown, name: unknown, type: unknown, options?: unknown, where: unknown = 'inner'): void {
    const { definition } = this.#existing(bean);
    const method = text(name, "a method's name must be a string");
    const found = new Members(this.#build.toolkit, classOf(definition)).find(method);
    if (definition.product || found?.member.kind !== 'method' || /^[#[]/.test(method))
      throw new ExtensionMisuse(`the bean '${String(bean)}' has no method ${method} that can be intercepted`);
    if (!(type instanceof ClassValue)) throw new ExtensionMisuse('an interceptor is a top-level class');
    this.#build.additionsTo(definition).advice.push({
      method,
      interceptor: type.declaration,
      options: this.#code(options),
      position: oneOf(where, ['inner', 'outer']),
    });
  }

  injectionPoints(type: unknown): PointView[] {
    const id = this.#mirror.types.idOf(type) ?? '';
    const inject: Inject = (definition, place, value) =>
      void this.#build.additionsTo(definition).values.set(place, this.#code(value));
    return this.#build.registry.entries().flatMap((entry) => pointsOf(this.#mirror, entry, id, inject));
  }

  code(template: unknown, ...values: unknown[]): Fragment {
    return fromTemplate(template, values);
  }

  join(values: unknown, separator: unknown = ', '): Fragment {
    return joined(list(values, 'join() takes an array'), text(separator, 'a separator is a string'));
  }

  reference(name: unknown, access: unknown = 'direct'): Fragment {
    return new Fragment([
      {
        kind: 'bean',
        name: text(name, "a bean's name must be a string"),
        access: oneOf(access, ['direct', 'provider', 'lazy']),
      },
    ]);
  }

  describeBeans(): Fragment {
    return new Fragment([{ kind: 'listing' }]);
  }

  #arguments({ declaration }: ClassValue, given: unknown, name: string | undefined): GeneratedCode[] {
    const { registry, toolkit } = this.#build;
    const args = list(given, 'args is an array');
    const { parameters } = toolkit.sources.constructorOf(toolkit.sources.classType(declaration));
    if (args.length > parameters.length)
      throw new ExtensionMisuse(`${declaration.name} takes only ${parameters.length} arguments`);
    if (name === undefined && registry.ofClass(declaration))
      throw new ExtensionMisuse(`${declaration.name} is a bean already, so one with other args needs a name`);
    return args.map((value) => this.#code(value));
  }

  #code(value: unknown): GeneratedCode {
    return toCode(value, this.#extension.location);
  }

  #existing(name: unknown): Entry {
    const entry = this.#build.registry.named(text(name, "a bean's name must be a string"));
    if (!entry) throw new ExtensionMisuse(`there is no bean named '${String(name)}'`);
    return entry;
  }
}
