import path from 'node:path';
import type { Applied } from '../annotations/annotations.js';
import { declaringFile } from '../annotations/argument.js';
import { findModule } from '../conditions/installed.js';
import { DiagnosticError, fail, type Location } from '../diagnostics/diagnostic.js';
import { Problems } from '../diagnostics/problems.js';
import type { BuildEnvironment } from '../environment/model.js';
import { remember } from '../memo.js';
import type { ClassValue } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Application } from './application.js';
import type { Definition } from './definition.js';
import { LOWEST_PRECEDENCE, type Overrides } from './factory.js';
import type { Additions } from './generated.js';
import { Journal, type Rejection } from './journal.js';
import { Registry, type Entry, type Via } from './registry.js';
import type { Target } from './target.js';
import type { Toolkit } from './toolkit.js';

/** The state of registering one application under one combination of switches. */
export class Build {
  readonly problems = new Problems();
  readonly journal = new Journal();
  readonly registry: Registry;
  /** The folders that `@AutoConfigurationPackage` and its kin name. */
  readonly packages = new Set<string>();
  readonly hooks = new Set<ClassDeclaration>();
  /** Classes that an extension or a resource registered, and that have not been read as configurations. */
  readonly late: ClassValue[] = [];
  /** The answer that web conditions were given, once one has asked. */
  assumedWeb: boolean | undefined;
  readonly #additions = new Map<Definition, Additions>();
  #profiles: readonly string[] | undefined;

  constructor(
    readonly toolkit: Toolkit,
    readonly application: Application,
    readonly environment: BuildEnvironment,
  ) {
    this.registry = new Registry(
      toolkit.sources,
      application.allowOverriding,
      this.problems,
      (loser, winner) => this.#reject(loser, { reason: `${winner.label} overrides it` }),
    );
  }

  /** Like `Problems.attempt`, and notes that a target, or the beans of a file, may be missing after a failure. */
  attempt<T>(subject: Target | string, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
      this.problems.report(thrown.diagnostic);
      if (typeof subject === 'string') this.journal.brokenFiles.add(subject);
      else this.journal.brokenTargets.add(subject);
      return undefined;
    }
  }

  register(value: ClassValue, via: Via, overrides?: Overrides): Entry | undefined {
    const { declaration } = value;
    return this.attempt(this.toolkit.layers.targetOf(declaration), () => {
      if (declaration.abstract) {
        fail('invalid-bean', via.by.location, `${declaration.name} is abstract, so it cannot be a bean`, {
          help: 'name a class that extends it',
        });
      }
      return this.add(this.toolkit.factory.ofClass(value, overrides), via);
    });
  }

  add(definition: Definition, via: Via): Entry | undefined {
    const added = this.registry.add(definition, via);
    if (added !== 'refused') return added === 'outranked' ? undefined : added;
    const target = targetOf(this.toolkit, definition);
    if (target) this.journal.brokenTargets.add(target);
    return undefined;
  }

  /** Takes out every bean of a class whose condition has failed. */
  withdraw(declaration: ClassDeclaration): void {
    for (let entry; (entry = this.registry.ofClass(declaration));) this.registry.remove(entry);
  }

  /** Sorted by the `@Order` of their classes, and otherwise as they are. */
  inOrder<T>(items: Iterable<T>, classOf: (item: T) => ClassDeclaration): T[] {
    const orderOf = (item: T): number => this.toolkit.annotations.orderOf(classOf(item)) ?? LOWEST_PRECEDENCE;
    return [...items].sort((a, b) => orderOf(a) - orderOf(b));
  }

  /** The file that an annotation names, with placeholders filled in. */
  resolvePath(applied: Applied, written: string): string {
    const resolved = written.includes('${') ? this.environment.resolve(written, applied.site) : written;
    return path.resolve(declaringFile(applied, written), '..', resolved);
  }

  /** For messages. Asking the environment for the list would freeze its order too. */
  get profiles(): readonly string[] {
    return (this.#profiles ??= this.environment.state().profiles);
  }

  registerLate(value: ClassValue, overrides: Overrides, by: ClassDeclaration, at?: Location): void {
    const isKnown = this.registry.ofClass(value.declaration) !== undefined;
    if (isKnown && overrides.name === undefined) return;
    if (this.register(value, { how: 'registered', by, at }, overrides) && !isKnown) this.late.push(value);
  }

  additionsTo(definition: Definition): Additions {
    return remember(this.#additions, definition, () => ({ advice: [], values: new Map() }));
  }

  /** Call it once no extension will run again. */
  applyAdditions(): void {
    if (this.#additions.size === 0) return;
    for (const entry of this.registry.entries()) {
      const additions = this.#additions.get(entry.definition);
      if (additions) entry.definition = this.toolkit.factory.amended(entry.definition, additions);
    }
  }

  unregister(entry: Entry, rejection: Rejection): void {
    this.registry.remove(entry);
    this.#reject(entry.definition, rejection);
  }

  substitute(entry: Entry, definition: Definition, rejection: Rejection): void {
    this.#reject(entry.definition, rejection);
    this.registry.substitute(entry, definition, entry.via);
  }

  hasController(): boolean {
    return this.registry.entries().some(({ definition }) => definition.annotations.has('Controller'));
  }

  /** A controller may yet be registered or dropped, so the caller checks this answer at the end. */
  isWeb(): boolean {
    return (this.assumedWeb ??= this.hasController());
  }

  findModule(specifier: string, importer: string): ReturnType<typeof findModule> {
    const isHidden = (name: string): boolean =>
      specifier.startsWith(name) && /^($|[/@#])/.test(specifier.slice(name.length));
    if (this.application.test?.missingModules.some(isHidden))
      return { found: false, reason: 'the test hides it', files: [] };
    const { sources, modules, consulted } = this.toolkit;
    return remember(modules, `${specifier}\0${importer}`, () => {
      const result = findModule(sources, specifier, importer);
      for (const file of result.files) consulted.add(file);
      return result;
    });
  }

  #reject(definition: Definition, rejection: Rejection): void {
    const target = targetOf(this.toolkit, definition);
    if (target) this.journal.reject(target, rejection);
  }
}

export function targetOf({ layers }: Toolkit, { origin }: Definition): Target | undefined {
  if (origin.kind === 'class') return layers.targetOf(origin.type.declaration);
  if (origin.kind !== 'method') return undefined;
  const methods = layers.of(origin.configuration).flatMap((layer) => layer.beanMethods);
  return methods.find((target) => target.method?.member === origin.member);
}
