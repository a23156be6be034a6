/** Spring Boot's selection: pool the candidates, take out exclusions, filter, and sort. */
import type { Applied } from '../../annotations/annotations.js';
import { argumentOf, argumentsOf, type Argument } from '../../annotations/argument.js';
import { error, fail, type Location } from '../../diagnostics/diagnostic.js';
import { remember } from '../../memo.js';
import type { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import { isNamed } from '../../source/type.js';
import type { Build } from '../build.js';
import { ContextView } from '../extension-api/context.js';
import { activeHooks } from '../hooks.js';
import { ANY_FILE } from '../journal.js';
import { nameWithFile } from '../names.js';
import { classValue } from '../target.js';
import { sortAutoConfigurations } from './sort.js';

const ENABLED_KEY = 'prewire.enableautoconfiguration';
const EXCLUDE_KEY = 'prewire.autoconfigure.exclude';
const IS_ENABLED = { havingValue: undefined, matchIfMissing: true };

/** A use of `@EnableAutoConfiguration` or `@ImportAutoConfiguration`. */
export interface Enabler {
  readonly applied: Applied;
  readonly importer: ClassDeclaration;
}

export interface Candidate {
  readonly value: ClassValue;
  readonly importers: Set<ClassDeclaration>;
}

export function selectAutoConfigurations(build: Build, enablers: readonly Enabler[]): Candidate[] {
  const selection = new Selection(build, enablers[0]?.applied.site ?? build.application.location);
  for (const enabler of enablers) selection.addCandidates(enabler);
  selection.addChosenByTest();
  for (const enabler of enablers) selection.exclude(enabler.applied);
  return selection.finish();
}

/**
 * Freezes the two keys that govern selection, once they have mattered. An application that no starter
 * applies to ships no guard for them.
 */
export function freezeSelection({ environment, journal, registry, application }: Build): void {
  if (![...journal.autoConfigurations.keys()].some((declaration) => registry.ofClass(declaration))) return;
  environment.test(ENABLED_KEY, IS_ENABLED, application.location);
  environment.getList(EXCLUDE_KEY, application.location);
}

class Selection {
  readonly #candidates = new Map<string, Candidate>();
  /** Every class met by name, selected or not, since those left out still carry ordering. */
  readonly #known = new Map<string, ClassDeclaration>();
  #isSwitchedOff = false;

  constructor(
    private readonly build: Build,
    private readonly at: Location,
  ) {}

  addCandidates({ applied, importer }: Enabler): void {
    const add = (value: ClassValue): void => this.#add(value, importer);
    if (applied.annotation.name === 'ImportAutoConfiguration') {
      return argumentsOf(applied).forEach((argument) => add(argument.class()));
    }
    const { toolkit, journal, hooks, environment, application, registry } = this.build;
    if (application.test?.autoConfigurations) return;
    this.#isSwitchedOff =
      this.#isSet(ENABLED_KEY) && !environment.test(ENABLED_KEY, IS_ENABLED, this.at).match;
    const installed = toolkit.starters.availableTo(
      registry.entries().map(({ definition }) => definition.location.file),
    );
    if (installed.isIncomplete) journal.brokenFiles.add(ANY_FILE);
    for (const declaration of installed.autoConfigurations) {
      if (this.#isSwitchedOff) this.#reject(declaration, `${ENABLED_KEY} is false`);
      else add(classValue(toolkit.sources, declaration));
    }
    if (!this.#isSwitchedOff) for (const hook of installed.hooks) hooks.add(hook);
  }

  addChosenByTest(): void {
    const { roots, test } = this.build.application;
    for (const value of test?.autoConfigurations ?? [])
      for (const root of roots) this.#add(value, root.declaration);
  }

  exclude(applied: Applied): void {
    if (applied.annotation.name !== 'EnableAutoConfiguration') return;
    for (const name of this.#namesIn(argumentOf(applied).options(['exclude']).exclude)) {
      this.#exclude(name, applied.site, `@${(applied.parent ?? applied).annotation.name} excludes it`);
    }
  }

  finish(): Candidate[] {
    const { environment, journal } = this.build;
    if (this.#isSet(EXCLUDE_KEY) || this.#isSet(`${EXCLUDE_KEY}[0]`)) {
      for (const name of environment.getList(EXCLUDE_KEY, this.at))
        this.#exclude(name, this.at, `${EXCLUDE_KEY} lists it`);
    }
    const selected = this.#filter(
      [...this.#candidates.keys()].filter((name) => !journal.exclusions.has(name)),
    );
    for (const listener of this.#hooks('AutoConfigurationImportListener')) {
      this.#call(listener, 'onImport', [selected, [...journal.exclusions]]);
    }
    return this.#sort(selected).map((name) => {
      const candidate = this.#candidates.get(name)!;
      journal.autoConfigurations.set(candidate.value.declaration, name);
      return candidate;
    });
  }

  #add(value: ClassValue, importer: ClassDeclaration): void {
    const name = this.#nameOf(value.declaration);
    remember(this.#candidates, name, () => ({ value, importers: new Set() })).importers.add(importer);
  }

  #exclude(name: string, at: Location, reason: string): void {
    const { journal, problems, toolkit } = this.build;
    if (!name.includes('#')) {
      return problems.report(
        error('invalid-exclusion', at, `'${name}' does not have the form package#Class`),
      );
    }
    const declaration = this.#find(name);
    if (!declaration) return;
    const canonical = this.#nameOf(declaration);
    if (
      this.#candidates.has(canonical) ||
      toolkit.layers.targetOf(declaration).annotations.has('AutoConfiguration')
    ) {
      journal.exclusions.add(canonical);
      return this.#reject(declaration, reason);
    }
    problems.report(
      error('invalid-exclusion', at, `${declaration.name} is excluded, but it is not an auto-configuration`, {
        help: "to leave out a scanned class, use @ComponentScan's exclude or a condition",
      }),
    );
  }

  #filter(names: string[]): string[] {
    const filters = this.#hooks('AutoConfigurationImportFilter');
    return names.filter((name) => {
      const refuser = filters.find((filter) => !this.#call(filter, 'match', [name]));
      if (refuser) this.#reject(this.#known.get(name)!, `the import filter ${refuser.name} drops it`);
      return !refuser;
    });
  }

  #sort(selected: readonly string[]): string[] {
    const result = sortAutoConfigurations(selected, (name) => {
      const declaration = this.#find(name);
      if (!declaration) return undefined;
      const applied = this.build.toolkit.layers.targetOf(declaration).annotations.first('AutoConfiguration');
      if (!applied) return { order: 0, before: [], after: [] };
      const { order, before, after } = argumentOf(applied).options(['order', 'before', 'after']);
      return {
        order: order.given?.number() ?? 0,
        before: this.#namesIn(before),
        after: this.#namesIn(after),
      };
    });
    if ('sorted' in result) return result.sorted;
    const { location } = this.#known.get(result.cycle[0]!)!;
    return fail(
      'ordering-cycle',
      location,
      `auto-configurations must each follow the next: ${result.cycle.join(' -> ')}`,
      {
        help: 'remove one of the before or after options, or exclude one of the classes',
      },
    );
  }

  /** A class from a package that is not installed has no name, and constrains nothing. */
  #namesIn(list: Argument): string[] {
    return list.list().flatMap((item) => {
      if (item.isUninstalled) return [];
      const named = item.classOrString();
      const declaration = typeof named === 'string' ? this.#find(named) : named.declaration;
      return declaration ? this.#nameOf(declaration) : (named as string);
    });
  }

  #nameOf(declaration: ClassDeclaration): string {
    const { sources } = this.build.toolkit;
    const usual = sources.qualifiedName(declaration);
    // Two files of one package may each have a class of this name. Another copy of the package has the same class.
    const { file } = declaration.location;
    const holder = this.#known.get(usual)?.location.file;
    const isTaken = holder !== undefined && sources.portablePath(holder) !== sources.portablePath(file);
    const name = isTaken ? nameWithFile(sources, usual, file) : usual;
    this.#known.set(name, declaration);
    return name;
  }

  #find(name: string): ClassDeclaration | undefined {
    const [, specifier, exported] = /^(.+)#([^#]+)$/.exec(name) ?? [];
    if (this.#known.has(name) || !specifier || !exported) return this.#known.get(name);
    return this.build.toolkit.sources.exportedClass(specifier, exported, this.at.file);
  }

  #hooks(role: string): ClassDeclaration[] {
    const { sources } = this.build.toolkit;
    return activeHooks(this.build, 'parse').filter((hook) =>
      sources.supertypes(sources.classType(hook)).some((type) => isNamed(type, `prewire#${role}`)),
    );
  }

  #call(hook: ClassDeclaration, method: string, args: readonly unknown[]): unknown {
    return this.build.toolkit.extensions.call(
      hook,
      method,
      [...args, new ContextView(this.build, hook)],
      this.at,
    );
  }

  #isSet(key: string): boolean {
    return this.build.environment.peek(key, this.at) !== undefined;
  }

  #reject(declaration: ClassDeclaration, reason: string): void {
    this.build.journal.reject(this.build.toolkit.layers.targetOf(declaration), { reason });
  }
}
