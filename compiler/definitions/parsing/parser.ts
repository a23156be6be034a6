/** Spring's first pass: finds every configuration class, and the order in which they register. */
import path from 'node:path';
import type { Applied } from '../../annotations/annotations.js';
import { argumentOf, argumentsOf, declaringFile } from '../../annotations/argument.js';
import { holds, needsRegistry } from '../../conditions/decide.js';
import { fail } from '../../diagnostics/diagnostic.js';
import type { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Build } from '../build.js';
import { ANY_FILE } from '../journal.js';
import type { Layer } from '../layers.js';
import type { Scan } from '../scan/scanner.js';
import type { Configuration, Site } from './configuration.js';
import { Imports } from './imports.js';
import { Trail } from './trail.js';

export class Parser {
  /** Each class after everything that it pulled in. A scan's inert hits are left out. */
  readonly configurations = new Map<ClassDeclaration, Configuration>();
  readonly #trail = new Trail();
  readonly #imports: Imports;

  constructor(private readonly build: Build) {
    this.#imports = new Imports(build, this.#trail, (value, importer) => this.#parse(value, importer));
  }

  get postProcessors(): Imports['postProcessors'] {
    return this.#imports.postProcessors;
  }

  parseRoots(): void {
    const { roots, test } = this.build.application;
    this.#imports.deferring(() => {
      for (const value of this.build.inOrder(roots, (root) => root.declaration))
        this.#parse(value, undefined);
      if (test?.autoConfigurations) this.#imports.ensureAutoConfiguration();
    });
  }

  /** For classes that an extension or a resource registered. */
  parseLate(values: readonly ClassValue[]): void {
    this.#imports.deferring(() => {
      for (const value of values)
        if (!this.configurations.has(value.declaration)) this.#parse(value, undefined);
    });
  }

  #parse(value: ClassValue, importer: ClassDeclaration | undefined): void {
    const { declaration } = value;
    const { layers } = this.build.toolkit;
    const target = layers.targetOf(declaration);
    const known = this.configurations.get(declaration);
    if (!holds(this.build, target, 'parse')) return known ? undefined : this.build.withdraw(declaration);
    if (known && importer) {
      if (known.importers.size > 0) known.importers.add(importer);
      return;
    }
    const how = this.build.registry.ofClass(declaration)?.via.how;
    const isImported = importer !== undefined && how !== 'scanned' && how !== 'root';
    // A scan's hit replaces an earlier import of the class, and takes the later position.
    this.configurations.delete(declaration);
    const configuration: Configuration = {
      value,
      target,
      layers: this.build.attempt(target, () => layers.of(declaration)) ?? [],
      importers: new Set(isImported ? [importer] : []),
      registrars: [],
    };
    this.#trail.within({ declaration, how: importer ? 'imported' : 'registered' }, () => {
      for (const layer of configuration.layers) this.#parseLayer(configuration, layer);
    });
    this.configurations.set(declaration, configuration);
  }

  #parseLayer(importer: Configuration, layer: Layer): void {
    const each = (list: readonly Applied[], work: (applied: Applied, site: Site) => void): void => {
      for (const applied of list) {
        this.build.attempt(ANY_FILE, () => work(applied, { importer, layer, at: applied.site }));
      }
    };
    each(layer.propertySources, (applied) => this.#addPropertySource(applied));
    each(layer.packages, (applied) => this.#addPackages(applied));
    each(layer.scans, (applied, site) => this.#scan(applied, site));
    each(layer.imports, (applied, site) => this.#imports.follow(applied, site));
  }

  #addPropertySource(applied: Applied): void {
    const optional = argumentOf(applied, 1).options(['optional']).optional.given?.boolean() ?? false;
    const file = this.build.resolvePath(applied, argumentOf(applied).string());
    this.build.environment.addPropertySource(file, optional, applied.site);
  }

  #addPackages(applied: Applied): void {
    const isExplicit = applied.annotation.name === 'AutoConfigurationPackage';
    const paths = isExplicit ? argumentsOf(applied).map((argument) => argument.string()) : [];
    const folders = paths.map((written) => path.resolve(declaringFile(applied, written), '..', written));
    for (const folder of folders.length > 0 ? folders : [path.dirname(applied.site.file)]) {
      this.build.packages.add(folder);
    }
  }

  #scan(applied: Applied, site: Site): void {
    const { target } = site.importer;
    if (needsRegistry(this.build, target)) {
      const message = `${target.label} scans for components, so it cannot have a bean condition`;
      fail('invalid-condition', site.at, message, {
        help: 'the scan runs before beans are known; put the condition on the scanned classes',
      });
    }
    this.#trail.checkDepth(site.at);
    const { toolkit, environment } = this.build;
    const scan = toolkit.scanner.scan(applied, (template) => environment.resolve(template, site.at));
    this.#noteFindings(scan);
    for (const value of this.#registerHits(scan, site)) {
      if (!this.#trail.has(value.declaration)) this.#parse(value, undefined);
    }
  }

  #noteFindings(scan: Scan): void {
    const { journal, toolkit, hooks } = this.build;
    for (const file of scan.brokenFiles) journal.brokenFiles.add(file);
    for (const extension of scan.extensions) journal.extensions.add(extension);
    for (const hook of scan.hooks) hooks.add(hook);
    for (const [declaration, reason] of scan.passedOver) {
      journal.reject(toolkit.layers.targetOf(declaration), { reason });
    }
  }

  /** Gives those that are still to be parsed. */
  #registerHits(scan: Scan, site: Site): ClassValue[] {
    const { registry, toolkit } = this.build;
    const via = { how: 'scanned', by: site.importer.value.declaration } as const;
    const pending: ClassValue[] = [];
    for (const hit of scan.hits) {
      const { value, overrides } = hit;
      const { declaration } = value;
      if (declaration === via.by || registry.ofClass(declaration)) continue;
      if (hit.inert || toolkit.layers.isInert(declaration)) {
        if (hit.inert) this.build.add(hit.inert, via);
        else hit.inert = this.build.register(value, via, overrides)?.definition;
        this.configurations.delete(declaration);
      } else if (toolkit.layers.rolesOf(declaration).length > 0) this.#imports.import(value, site);
      else if (holds(this.build, toolkit.layers.targetOf(declaration), 'parse')) {
        if (this.build.register(value, via, overrides)) pending.push(value);
      }
    }
    return pending;
  }
}
