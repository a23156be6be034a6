/**
 * How near each class can come to being a bean, under any conditions and for any entry. Where that cannot be
 * told it errs towards the bean, since a false alarm costs more than a warning that is left out.
 */
import path from 'node:path';
import type { Annotations, Applied } from '../../annotations/annotations.js';
import { argumentsOf, declaringFile } from '../../annotations/argument.js';
import { ClassValue, type Constant } from '../../source/constant.js';
import { isRecord } from '../../source/constants/operators.js';
import type { ClassDeclaration } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import { isClassType, isNamed, type Type } from '../../source/type.js';
import type { Collected } from '../collect.js';
import { familyOf } from '../matching.js';
import { resultIn, runningMethod } from '../results.js';
import { isComponent } from '../scan/scanner.js';
import type { Target } from '../target.js';
import type { Toolkit } from '../toolkit.js';

/**
 * - `registered`: the class itself may be registered, or run as an extension.
 * - `parent`: one that extends it may be.
 * - `result`: a `@Bean` method or a `FactoryBean` may give an instance of it.
 */
export type Standing = 'registered' | 'parent' | 'result' | 'none';

/** These name a class in order to find its bean, and make none. */
const ASKING = /^prewire#(?:Around|DependsOn|ConditionalOn)/;

export class Standings {
  readonly #registered = new Set<ClassDeclaration>();
  readonly #parents = new Set<ClassDeclaration>();
  readonly #results = new Set<ClassDeclaration>();
  /** The declared types of results whose real class is not known. */
  readonly #opaque = new Set<string>();

  constructor(
    private readonly toolkit: Toolkit,
    classes: readonly ClassDeclaration[],
    outcomes: readonly Collected[],
  ) {
    for (const outcome of outcomes) this.#takeOutcome(outcome);
    for (const declaration of classes) this.#takeDeclaration(declaration);
    // What is found here joins the set, and so has its own turn.
    for (const declaration of this.#registered) this.#takeRegistered(declaration);
    for (const declaration of classes) {
      if (this.#mayBeOpaqueResult(declaration)) this.#addLineage(declaration, this.#results);
    }
  }

  of(declaration: ClassDeclaration): Standing {
    if (this.#registered.has(declaration)) return 'registered';
    if (this.#parents.has(declaration)) return 'parent';
    return this.#results.has(declaration) ? 'result' : 'none';
  }

  #takeOutcome({ entries, journal, hooks }: Collected): void {
    for (const { origin } of entries.map((entry) => entry.definition)) {
      if (origin.kind === 'class') this.#registered.add(origin.type.declaration);
    }
    for (const target of journal.rejections.keys()) {
      // A scan rejects abstract classes and auto-configurations whatever the conditions are.
      const isAuto = target.annotations.has('AutoConfiguration') && !journal.outcomes.has(target);
      if (!target.declaration.abstract && !isAuto) this.#registered.add(target.declaration);
    }
    for (const hook of hooks) this.#registered.add(hook.declaration);
    for (const extension of journal.extensions) this.#registered.add(extension);
  }

  #takeDeclaration(declaration: ClassDeclaration): void {
    const { annotations } = this.toolkit;
    const own = annotations.ofClass(declaration);
    if (!declaration.abstract && (isScanned(own) || own.has('StarterHook')))
      this.#registered.add(declaration);
    for (const applied of own.everything) this.#takeNamed(applied);
    for (const member of declaration.members) {
      for (const applied of annotations.on(member).everything) this.#takeNamed(applied);
    }
  }

  /** An annotation for an extension may have it register the classes among its arguments. */
  #takeNamed(applied: Applied): void {
    const { annotation, args, parts } = applied;
    if (parts.length > 0 || ASKING.test(annotation.id)) return;
    const named = [...classesAmong(args), ...(quietly(() => this.#foundBy(applied)) ?? [])];
    for (const declaration of named) if (!declaration.abstract) this.#registered.add(declaration);
  }

  /** A scan or a resource that is off was never read. */
  #foundBy(applied: Applied): readonly ClassDeclaration[] {
    const { scanner, resources } = this.toolkit;
    if (applied.annotation.id === 'prewire#ComponentScan') return scanner.includableUnder(applied);
    if (applied.annotation.id !== 'prewire#ImportResource') return [];
    return argumentsOf(applied)
      .map((argument) => argument.string())
      .flatMap((file) => resources.read(path.resolve(declaringFile(applied, file), '..', file), applied.site))
      .map(({ value }) => value.declaration);
  }

  #takeRegistered(declaration: ClassDeclaration): void {
    const { sources, layers, mentions } = this.toolkit;
    if (declaration.parent) this.#addLineage(declaration, this.#parents);
    if (layers.rolesOf(declaration).length > 0) {
      for (const named of mentions.classesIn(declaration)) this.#registered.add(named);
    }
    quietly(() => this.#takeProduct(sources.classType(declaration)));
    for (const layer of quietly(() => layers.of(declaration)) ?? []) {
      for (const { method } of layer.beanMethods) quietly(() => this.#takeResult(declaration, method!));
    }
  }

  #takeResult(configuration: ClassDeclaration, { owner, member }: NonNullable<Target['method']>): void {
    const { sources } = this.toolkit;
    const running = runningMethod(sources, configuration, owner, member);
    for (const returned of running.member.returns) {
      const made = quietly(() => sources.constructedClass(returned, running.owner));
      if (made) this.#addLineage(made.declaration, this.#results);
    }
    const { type, exactClass } = resultIn(sources, configuration, owner, member);
    if (!exactClass) this.#addOpaque(type);
    this.#takeProduct(type);
  }

  #takeProduct(type: Type): void {
    for (const supertype of this.#supertypes(type)) {
      const makes = isNamed(supertype, 'prewire#FactoryBean') || isNamed(supertype, 'prewire#Bootstrapper');
      if (makes && supertype.args[0]) this.#addOpaque(supertype.args[0]);
    }
  }

  #addOpaque(type: Type): void {
    if (isClassType(type)) this.#addLineage(type.declaration, this.#results);
    const meaning = (type.kind === 'named' && quietly(() => this.toolkit.sources.aliased(type))) || type;
    const members = meaning.kind === 'union' ? meaning.members : [];
    for (const own of [type, ...members]) this.#opaque.add(familyOf(own));
  }

  #mayBeOpaqueResult(declaration: ClassDeclaration): boolean {
    if (this.#opaque.size === 0 || this.#registered.has(declaration)) return false;
    const types = quietly(() => this.#supertypes(this.toolkit.sources.classType(declaration))) ?? [];
    return types.some((type) => this.#opaque.has(familyOf(type)));
  }

  /** A class that reaches a bean only through a mixin has a warning of its own. */
  #addLineage(declaration: ClassDeclaration, into: Set<ClassDeclaration>): void {
    const { sources } = this.toolkit;
    const lineage = lineageOf(this.toolkit, declaration);
    for (const own of [...lineage, ...(quietly(() => sources.behindMixins(lineage.at(-1)!)) ?? [])])
      into.add(own);
  }

  #supertypes(type: Type): readonly Type[] {
    return quietly(() => this.toolkit.sources.supertypes(type)) ?? [];
  }
}

/** Whether an application's scan would take the class. */
export function isScanned(annotations: Annotations): boolean {
  return isComponent(annotations) && !annotations.has('AutoConfiguration');
}

export function lineageOf({ sources }: Toolkit, declaration: ClassDeclaration): ClassDeclaration[] {
  const lineage = quietly(() => sources.lineage(sources.classType(declaration)));
  return lineage?.map((type) => type.declaration) ?? [declaration];
}

function classesAmong(args: readonly Constant[]): ClassDeclaration[] {
  const values = new Set(args);
  for (const value of values) {
    if (Array.isArray(value) || isRecord(value)) for (const part of Object.values(value)) values.add(part);
  }
  return [...values].flatMap((value) => (value instanceof ClassValue ? value.declaration : []));
}
