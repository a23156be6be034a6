/** Spring's first pass: finds every configuration class, and the order in which they register. */
import path from 'node:path';
import type { Applied } from '../annotations/annotations.js';
import { argumentOf, argumentsOf, declaringFile } from '../annotations/argument.js';
import { holds, needsRegistry } from '../conditions/decide.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import { remember } from '../memo.js';
import { ClassValue } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import { isNamed } from '../source/type.js';
import { selectAutoConfigurations, type Enabler } from './auto-configuration/select.js';
import type { Build } from './build.js';
import { AnnotatedView } from './extension-api/annotated.js';
import { ContextView } from './extension-api/context.js';
import { LOWEST_PRECEDENCE } from './factory.js';
import { ANY_FILE } from './journal.js';
import type { Layer } from './layers.js';
import { orUndefined } from './results.js';
import type { Target } from './target.js';

/** How deeply configurations may import or scan each other. */
export const MAX_IMPORT_DEPTH = 200;

export interface Configuration {
  readonly value: ClassValue;
  readonly target: Target;
  readonly layers: readonly Layer[];
  /** Empty for a class that is registered already: a root, or a scan's hit. */
  readonly importers: Set<ClassDeclaration>;
  readonly registrars: { readonly extension: ClassDeclaration; readonly from: Site }[];
}

/** Where an import is written. */
interface Site {
  readonly importer: Configuration;
  readonly layer: Layer;
  readonly at: Location;
}

interface Step {
  readonly declaration: ClassDeclaration;
  readonly imported: boolean;
}

export class Parser {
  /** Each class after everything that it pulled in. */
  readonly configurations = new Map<ClassDeclaration, Configuration>();
  readonly postProcessors = new Map<ClassDeclaration, { at: Location; importers: ClassDeclaration[] }>();
  readonly #path: Step[] = [];
  readonly #enablers: Enabler[] = [];
  #deferred: { order: number; run(): void }[] | undefined;

  constructor(private readonly build: Build) {}

  parseAll(values: readonly ClassValue[]): void {
    const deferred = (this.#deferred = [] as { order: number; run(): void }[]);
    const isFirstRound = this.configurations.size === 0;
    for (const value of values) this.#parse(value, undefined);
    if (isFirstRound && this.build.application.test?.autoConfigurations && this.#enablers.length === 0)
      this.#autoConfigure();
    this.#deferred = undefined;
    for (const selector of deferred.sort((a, b) => a.order - b.order)) selector.run();
  }

  #parse(value: ClassValue, importer: ClassDeclaration | undefined): void {
    const { declaration } = value;
    const { layers } = this.build.toolkit;
    const target = layers.targetOf(declaration);
    if (!holds(this.build, target, 'parse')) return this.#withdraw(declaration);

    const known = this.configurations.get(declaration);
    if (known && importer) {
      if (known.importers.size > 0) known.importers.add(importer);
      return;
    }
    // A scan's hit replaces an earlier import of the class, and takes the later position.
    this.configurations.delete(declaration);
    const configuration: Configuration = {
      value,
      target,
      layers: this.build.attempt(declaration.location.file, () => layers.of(declaration)) ?? [],
      importers: new Set(importer ? [importer] : []),
      registrars: [],
    };
    this.#path.push({ declaration, imported: importer !== undefined });
    for (const layer of configuration.layers) this.#parseLayer(configuration, layer);
    this.#path.pop();
    this.configurations.set(declaration, configuration);
  }

  #withdraw(declaration: ClassDeclaration): void {
    const entry = this.build.registry.ofClass(declaration);
    if (entry && !this.configurations.has(declaration)) this.build.registry.remove(entry);
  }

  #parseLayer(importer: Configuration, layer: Layer): void {
    const each = (list: readonly Applied[], work: (applied: Applied) => void): void => {
      for (const applied of list) this.build.attempt(ANY_FILE, () => work(applied));
    };
    each(layer.propertySources, (applied) => this.#addPropertySource(applied));
    each(layer.packages, (applied) => this.#addPackages(applied));
    each(layer.scans, (applied) => this.#scan(importer, applied));
    each(layer.imports, (applied) => this.#importAll(applied, { importer, layer, at: applied.site }));
  }

  #addPropertySource(applied: Applied): void {
    const { environment } = this.build;
    const written = argumentOf(applied).string();
    const optional = argumentOf(applied, 1).options(['optional']).optional.given?.boolean() ?? false;
    const folder = path.dirname(declaringFile(applied, written));
    const file = path.resolve(
      folder,
      written.includes('${') ? environment.resolve(written, applied.site) : written,
    );
    environment.addPropertySource(file, optional, applied.site);
  }

  #addPackages(applied: Applied): void {
    const paths = argumentsOf(applied).map((argument) => argument.string());
    const folders = paths.map((written) => path.resolve(declaringFile(applied, written), '..', written));
    for (const folder of folders.length > 0 ? folders : [path.dirname(applied.site.file)]) {
      this.build.packages.add(folder);
    }
  }

  #scan(scanning: Configuration, applied: Applied): void {
    const { journal, registry, toolkit, hooks } = this.build;
    const by = scanning.value.declaration;
    if (needsRegistry(this.build, scanning.target)) {
      fail(
        'invalid-condition',
        applied.site,
        `${by.name} scans for components, so it cannot have a bean condition`,
        {
          help: 'the scan runs before beans are known; put the condition on the scanned classes',
        },
      );
    }
    this.#checkDepth(applied.site);
    const scan = toolkit.scanner.scan(applied);
    for (const file of scan.brokenFiles) journal.brokenFiles.add(file);
    for (const extension of scan.extensions) journal.extensions.add(extension);
    for (const hook of scan.hooks) hooks.add(hook);
    for (const [declaration, reason] of scan.passedOver)
      journal.reject(toolkit.layers.targetOf(declaration), { reason });

    const via = { how: 'scanned', by } as const;
    const registered = scan.hits.filter(
      ({ value, overrides }) =>
        value.declaration !== by &&
        !registry.ofClass(value.declaration) &&
        holds(this.build, toolkit.layers.targetOf(value.declaration), 'parse') &&
        this.build.register(value, via, overrides),
    );
    for (const { value } of registered) if (!this.#isOnPath(value.declaration)) this.#parse(value, undefined);
  }

  #importAll(applied: Applied, site: Site): void {
    const { name } = applied.annotation;
    if (name === 'EnableAutoConfiguration' || name === 'ImportAutoConfiguration')
      return this.#enable(applied, site);
    for (const argument of argumentsOf(applied)) {
      this.build.attempt(ANY_FILE, () => {
        const value = argument.class();
        const { annotations } = this.build.toolkit.layers.targetOf(value.declaration);
        if (name === 'EnableConfigurationProperties' && !annotations.has('ConfigurationProperties')) {
          fail(
            'invalid-argument',
            site.at,
            `${value.declaration.name} is not marked @ConfigurationProperties`,
          );
        }
        this.#import(value, site);
      });
    }
  }

  #import(value: ClassValue, site: Site): void {
    const { declaration } = value;
    this.#checkDepth(site.at);
    if (this.#isOnPath(declaration)) return this.#checkCycle(declaration, site.at);
    const roles = this.#rolesOf(declaration);
    if (roles.length === 0) return this.#parse(value, site.importer.value.declaration);

    this.build.journal.extensions.add(declaration);
    if (roles.includes('BeanFactoryPostProcessor')) {
      const { importers } = remember(this.postProcessors, declaration, () => ({
        at: site.at,
        importers: [],
      }));
      importers.push(site.importer.value.declaration);
    }
    const { registrars } = site.importer;
    if (roles.includes('BeanRegistrar') && !registrars.some(({ extension }) => extension === declaration)) {
      registrars.push({ extension: declaration, from: site });
    }
    if (roles.includes('DeferredImportSelector')) {
      const order = this.build.toolkit.extensions.read(declaration, 'order', site.at);
      this.#defer(typeof order === 'number' ? order : LOWEST_PRECEDENCE, () =>
        this.#select(declaration, site),
      );
    } else if (roles.includes('ImportSelector')) this.#select(declaration, site);
  }

  #rolesOf(declaration: ClassDeclaration): string[] {
    const { sources } = this.build.toolkit;
    // A class whose supertypes cannot be followed may be turned off by a condition, and is no extension.
    const types = orUndefined(() => sources.supertypes(sources.classType(declaration))) ?? [];
    return EXTENSION_ROLES.filter((role) => types.some((type) => isNamed(type, `prewire#${role}`)));
  }

  #select(selector: ClassDeclaration, site: Site): void {
    const { toolkit } = this.build;
    const args = [
      AnnotatedView.ofClass(toolkit, site.layer.declaration),
      new ContextView(this.build, selector),
    ];
    const selected = toolkit.extensions.call(selector, 'selectImports', args, site.at);
    if (!Array.isArray(selected) || !selected.every((item) => item instanceof ClassValue)) {
      fail(
        'extension-failed',
        selector.location,
        `${selector.name}.selectImports() must return top-level classes`,
      );
    }
    this.#path.push({ declaration: selector, imported: true });
    for (const value of selected) this.build.attempt(ANY_FILE, () => this.#import(value, site));
    this.#path.pop();
  }

  /** All enabling annotations pool their candidates, which are sorted together. */
  #enable(applied: Applied, { importer, layer }: Site): void {
    if (applied.annotation.name === 'EnableAutoConfiguration' && layer.packages.length === 0) {
      this.build.packages.add(path.dirname(applied.site.file));
    }
    if (this.#enablers.push({ applied, importer: importer.value.declaration }) === 1) this.#autoConfigure();
  }

  #autoConfigure(): void {
    this.#defer(LOWEST_PRECEDENCE - 1, () => {
      for (const { value, importers } of selectAutoConfigurations(this.build, this.#enablers.splice(0))) {
        if (this.#isOnPath(value.declaration)) continue;
        for (const by of importers) this.#parse(value, by);
      }
    });
  }

  #defer(order: number, work: () => void): void {
    const run = (): void => this.build.attempt(ANY_FILE, work);
    if (this.#deferred) this.#deferred.push({ order, run });
    else run();
  }

  #isOnPath(declaration: ClassDeclaration): boolean {
    return this.#path.some((step) => step.declaration === declaration);
  }

  /** Importing the class whose scan found the importer is harmless. Only a loop of imports is an error. */
  #checkCycle(declaration: ClassDeclaration, at: Location): void {
    const loop = this.#path.slice(this.#path.findIndex((step) => step.declaration === declaration));
    if (!loop.slice(1).every((step) => step.imported)) return;
    const names = [...loop.map((step) => step.declaration.name), declaration.name];
    fail('import-cycle', at, `configurations import each other: ${names.join(' -> ')}`, {
      help: 'move what they share into a configuration that both import',
    });
  }

  #checkDepth(at: Location): void {
    if (this.#path.length <= MAX_IMPORT_DEPTH) return;
    fail('limit-exceeded', at, `configurations import or scan each other more than ${MAX_IMPORT_DEPTH} deep`);
  }
}

const EXTENSION_ROLES = [
  'ImportSelector',
  'DeferredImportSelector',
  'BeanRegistrar',
  'BeanFactoryPostProcessor',
];
