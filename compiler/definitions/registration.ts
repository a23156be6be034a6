/** Spring's second pass: registers each configuration, its `@Bean` methods and what it delegates. */
import path from 'node:path';
import type { Applied } from '../annotations/annotations.js';
import { argumentsOf, declaringFile } from '../annotations/argument.js';
import { holds } from '../conditions/decide.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Build } from './build.js';
import { AnnotatedView } from './extension-api/annotated.js';
import { ContextView } from './extension-api/context.js';
import { RegistryView } from './extension-api/registry.js';
import { ANY_FILE } from './journal.js';
import type { Layer } from './layers.js';
import type { Configuration } from './parser.js';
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
      if (this.#isKept(configuration)) this.#register(configuration);
      else this.#drop(declaration);
    }
  }

  /** Decided once, so that an importer's bean condition cannot be swayed by its own imports. */
  #isKept(configuration: Configuration): boolean {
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
    if ([...importers].some((importer) => this.#isKept(this.configurations.get(importer)!))) return true;
    const names = [...importers].map((importer) => importer.name).join(' and ');
    this.build.journal.reject(target, { reason: `it is imported only by ${names}, which is off` });
    return false;
  }

  #drop(declaration: ClassDeclaration): void {
    const entry = this.build.registry.ofClass(declaration);
    if (entry) this.build.registry.remove(entry);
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
    for (const { extension, from } of registrars.filter((registrar) =>
      layers.includes(registrar.from.layer),
    )) {
      const { toolkit } = this.build;
      const importer = AnnotatedView.ofClass(toolkit, from.layer.declaration);
      const args = [
        new RegistryView(this.build, extension),
        importer,
        new ContextView(this.build, extension),
      ];
      this.build.attempt(ANY_FILE, () => toolkit.extensions.call(extension, 'registerBeans', args, from.at));
    }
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
      if (seen.has(member.name)) continue;
      seen.add(member.name);
      if (!holds(this.build, target, 'register')) continue;
      this.build.attempt(member.location.file, () => {
        const definition = this.build.toolkit.factory.ofMethod(target.declaration, owner, member);
        this.build.add(definition, { how: 'declared', by: target.declaration });
      });
    }
  }

  #importResources(applied: Applied, by: ClassDeclaration): void {
    const { environment, toolkit } = this.build;
    for (const argument of argumentsOf(applied)) {
      const written = argument.string();
      const resolved = written.includes('${') ? environment.resolve(written, applied.site) : written;
      const file = path.resolve(declaringFile(applied, written), '..', resolved);
      if (this.#importedFiles.has(file)) continue;
      this.#importedFiles.add(file);
      for (const { value, overrides } of toolkit.resources.read(file, applied.site)) {
        this.build.registerLate(value, overrides, by);
      }
    }
  }
}
