/** Spring's second pass: registers each configuration, its `@Bean` methods and what it delegates. */
import type { Applied } from '../annotations/annotations.js';
import { argumentsOf } from '../annotations/argument.js';
import { holds } from '../conditions/decide.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Build } from './build.js';
import { AnnotatedView } from './extension-api/annotated.js';
import { ContextView } from './extension-api/context.js';
import { RegistryView } from './extension-api/registry.js';
import { ANY_FILE } from './journal.js';
import type { Layer } from './layers.js';
import type { Configuration, Site } from './parsing/configuration.js';
import type { Target } from './target.js';

export class Registration {
  readonly #done = new Set<ClassDeclaration>();
  readonly #kept = new Map<Configuration, boolean>();
  /** A parent that several configurations share serves only the first that is kept. */
  readonly #servedParents = new Set<ClassDeclaration>();
  readonly #importedFiles = new Set<string>();

  constructor(
    private readonly build: Build,
    private readonly configurations: ReadonlyMap<ClassDeclaration, Configuration>,
  ) {}

  /** Registers those that the last round of parsing added. */
  registerNew(): void {
    for (const [declaration, configuration] of this.configurations) {
      if (this.#done.has(declaration)) continue;
      this.#done.add(declaration);
      if (this.isKept(declaration)) this.#register(configuration);
      else this.build.withdraw(declaration);
    }
  }

  /** Decided once, so that an importer's bean condition cannot be swayed by its own imports. */
  isKept(declaration: ClassDeclaration): boolean {
    const configuration = this.configurations.get(declaration)!;
    let kept = this.#kept.get(configuration);
    if (kept === undefined) {
      // Stands while it is being decided, in case deferred imports lead back here.
      this.#kept.set(configuration, false);
      kept = this.#hasImporter(configuration) && holds(this.build, configuration.target, 'register');
      this.#kept.set(configuration, kept);
    }
    return kept;
  }

  #hasImporter({ importers, target }: Configuration): boolean {
    if (importers.size === 0) return true;
    if ([...importers].some((importer) => this.isKept(importer))) return true;
    const { journal, toolkit } = this.build;
    const targets = [...importers].map((importer) => toolkit.layers.targetOf(importer));
    journal.rejectImport(target, targets);
    return false;
  }

  #register(configuration: Configuration): void {
    const { value, importers, registrars } = configuration;
    const { declaration } = value;
    const { registry, journal } = this.build;
    const [by] = importers;
    if (by && !registry.ofClass(declaration)) {
      const how = journal.autoConfigurations.has(declaration) ? 'auto-configured' : 'imported';
      if (!this.build.register(value, { how, by })) return;
    }
    if (configuration.layers.length === 0) return;

    const layers = configuration.layers.filter((layer) => this.#serves(layer, declaration));
    this.#registerMethods(layers.flatMap((layer) => layer.beanMethods));
    for (const applied of layers.flatMap((layer) => layer.resources)) {
      this.build.attempt(ANY_FILE, () => this.#importResources(applied, declaration));
    }
    for (const { extension, from } of registrars) {
      if (layers.includes(from.layer)) this.#runRegistrar(extension, from);
    }
  }

  #runRegistrar(extension: ClassDeclaration, { layer, at }: Site): void {
    const { build } = this;
    if (!holds(build, build.toolkit.layers.targetOf(extension), 'register')) return;
    const importer = AnnotatedView.ofClass(build.toolkit, layer.declaration);
    const args = [new RegistryView(build, extension), importer, new ContextView(build, extension)];
    build.attempt(ANY_FILE, () => build.toolkit.extensions.call(extension, 'registerBeans', args, at));
  }

  #serves({ declaration }: Layer, configuration: ClassDeclaration): boolean {
    if (declaration === configuration) return true;
    if (this.#servedParents.has(declaration)) return false;
    this.#servedParents.add(declaration);
    return true;
  }

  #registerMethods(targets: readonly Target[]): void {
    // A method that overrides another speaks for both, whether it is on or off.
    const seen = new Set<string>();
    for (const target of targets) {
      const { owner, member } = target.method!;
      const key = member.static ? `static ${member.name}` : member.name;
      if (seen.has(key)) continue;
      seen.add(key);
      if (!holds(this.build, target, 'register')) continue;
      this.build.attempt(target, () => {
        const definition = this.build.toolkit.factory.ofMethod(target.declaration, owner, member);
        this.build.add(definition, { how: 'declared', by: target.declaration });
      });
    }
  }

  #importResources(applied: Applied, by: ClassDeclaration): void {
    const { toolkit } = this.build;
    for (const argument of argumentsOf(applied)) {
      const file = this.build.resolvePath(applied, argument.string());
      if (this.#importedFiles.has(file)) continue;
      this.#importedFiles.add(file);
      for (const { value, overrides, location } of toolkit.resources.read(file, applied.site)) {
        this.build.registerLate(value, overrides, by, location);
      }
    }
  }
}
