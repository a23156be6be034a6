import { findModule } from '../conditions/installed.js';
import { fail } from '../diagnostics/diagnostic.js';
import { Problems } from '../diagnostics/problems.js';
import type { BuildEnvironment } from '../environment/model.js';
import type { ClassValue } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Application } from './application.js';
import type { Definition } from './definition.js';
import type { Overrides } from './factory.js';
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

  constructor(
    readonly toolkit: Toolkit,
    readonly application: Application,
    readonly environment: BuildEnvironment,
  ) {
    this.registry = new Registry(application.allowOverriding, this.problems, (loser, winner) =>
      this.#reject(loser.definition, { reason: `${winner.label} overrides it` }),
    );
  }

  /** Like `Problems.attempt`, and notes that beans of `file` may be missing after a failure. */
  attempt<T>(file: string, work: () => T): T | undefined {
    const outcome = this.problems.attempt(() => ({ result: work() }));
    if (!outcome) this.journal.brokenFiles.add(file);
    return outcome?.result;
  }

  register(value: ClassValue, via: Via, overrides?: Overrides): Entry | undefined {
    const { declaration } = value;
    return this.attempt(declaration.location.file, () => {
      if (declaration.abstract) {
        fail('invalid-bean', via.by.location, `${declaration.name} is abstract, so it cannot be a bean`, {
          help: 'name a class that extends it',
        });
      }
      return this.add(this.toolkit.factory.ofClass(value, overrides), via);
    });
  }

  add(definition: Definition, via: Via): Entry | undefined {
    const entry = this.registry.add(definition, via);
    if (!entry) this.journal.brokenFiles.add(definition.location.file);
    return entry;
  }

  registerLate(value: ClassValue, overrides: Overrides, by: ClassDeclaration): void {
    const isKnown = this.registry.ofClass(value.declaration) !== undefined;
    if (isKnown && overrides.name === undefined) return;
    if (this.register(value, { how: 'registered', by }, overrides) && !isKnown) this.late.push(value);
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
    const result = findModule(this.toolkit.sources, specifier, importer);
    for (const file of result.files) this.toolkit.consulted.add(file);
    return result;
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
