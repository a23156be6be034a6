/** What `@Import` and its kin bring in: classes, selectors, registrars and auto-configuration. */
import type { Applied } from '../../annotations/annotations.js';
import { argumentsOf, type Argument } from '../../annotations/argument.js';
import { holds } from '../../conditions/decide.js';
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import { remember } from '../../memo.js';
import { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration, Member } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';
import { isNamed } from '../../source/type.js';
import { selectAutoConfigurations, type Enabler } from '../auto-configuration/select.js';
import type { Build } from '../build.js';
import { AnnotatedView } from '../extension-api/annotated.js';
import { ContextView } from '../extension-api/context.js';
import { LOWEST_PRECEDENCE } from '../factory.js';
import { ANY_FILE } from '../journal.js';
import type { Site } from './configuration.js';
import type { Trail } from './trail.js';

type Parse = (value: ClassValue, importer: ClassDeclaration) => void;

export class Imports {
  readonly postProcessors = new Map<ClassDeclaration, { at: Location; importers: ClassDeclaration[] }>();
  readonly #enablers: Enabler[] = [];
  #deferred: { order: number; run(): void }[] | undefined;

  constructor(
    private readonly build: Build,
    private readonly trail: Trail,
    private readonly parse: Parse,
  ) {}

  /** Runs `work`, and then the deferred imports that it met. One met among those runs at once. */
  deferring(work: () => void): void {
    const deferred: { order: number; run(): void }[] = (this.#deferred = []);
    work();
    this.#deferred = undefined;
    for (const { run } of deferred.sort((a, b) => a.order - b.order)) run();
  }

  follow(applied: Applied, site: Site): void {
    const { name } = applied.annotation;
    if (name === 'EnableAutoConfiguration' || name === 'ImportAutoConfiguration') {
      // All enabling annotations pool their candidates, which are sorted together.
      const count = this.#enablers.push({ applied, importer: site.importer.value.declaration });
      if (count === 1) this.#autoConfigure();
      return;
    }
    for (const argument of argumentsOf(applied)) {
      this.build.attempt(ANY_FILE, () => {
        const isProperties = name === 'EnableConfigurationProperties';
        this.import(isProperties ? this.#propertiesClass(argument) : argument.class(), site);
      });
    }
  }

  /** For a test that names its auto-configurations, which apply without an enabling annotation. */
  ensureAutoConfiguration(): void {
    if (this.#enablers.length === 0) this.#autoConfigure();
  }

  import(value: ClassValue, site: Site): void {
    const { declaration } = value;
    const { toolkit, problems } = this.build;
    this.trail.checkDepth(site.at);
    if (this.trail.has(declaration)) {
      const cycle = this.trail.cycleTo(declaration, site.at);
      if (cycle) problems.report(cycle);
    } else if (toolkit.layers.rolesOf(declaration).length === 0) {
      refuseUnmarkedExtension(toolkit.sources, declaration);
      this.parse(value, site.importer.value.declaration);
    } else this.#importExtension(declaration, site);
  }

  #propertiesClass(argument: Argument): ClassValue {
    const value = argument.class();
    const { annotations, label } = this.build.toolkit.layers.targetOf(value.declaration);
    if (annotations.has('ConfigurationProperties')) return value;
    return fail('invalid-argument', argument.location, `${label} is not marked @ConfigurationProperties`, {
      help: `mark it, or use @Import(${label}) for a plain bean`,
    });
  }

  #importExtension(extension: ClassDeclaration, site: Site): void {
    const { journal, toolkit } = this.build;
    const roles = toolkit.layers.rolesOf(extension);
    journal.extensions.add(extension);
    if (!holds(this.build, toolkit.layers.targetOf(extension), 'parse')) return;

    const { registrars, value } = site.importer;
    if (roles.includes('BeanFactoryPostProcessor')) {
      const { importers } = remember(this.postProcessors, extension, () => ({ at: site.at, importers: [] }));
      importers.push(value.declaration);
    }
    if (roles.includes('BeanRegistrar') && !registrars.some((known) => known.extension === extension)) {
      registrars.push({ extension, from: site });
    }
    if (roles.includes('DeferredImportSelector')) {
      this.#defer(this.#orderOf(extension, site.at), () => this.#select(extension, site));
    } else if (roles.includes('ImportSelector')) this.#select(extension, site);
  }

  #orderOf(selector: ClassDeclaration, at: Location): number {
    const { extensions, annotations } = this.build.toolkit;
    const order =
      extensions.read(selector, 'order', at) ?? annotations.orderOf(selector) ?? LOWEST_PRECEDENCE;
    if (typeof order === 'number' && !Number.isNaN(order)) return order;
    return fail('extension-failed', selector.location, `${selector.name}.order must be a number`);
  }

  #select(selector: ClassDeclaration, site: Site): void {
    const { toolkit } = this.build;
    const importer = AnnotatedView.ofClass(toolkit, site.layer.declaration);
    const args = [importer, new ContextView(this.build, selector)];
    const selected = toolkit.extensions.call(selector, 'selectImports', args, site.at);
    if (!Array.isArray(selected) || !selected.every((item) => item instanceof ClassValue)) {
      const message = `${selector.name}.selectImports() must return an array of top-level classes`;
      fail('extension-failed', selector.location, message);
    }
    this.trail.within({ declaration: selector, how: 'selector' }, () => {
      for (const value of selected) this.build.attempt(ANY_FILE, () => this.import(value, site));
    });
  }

  #autoConfigure(): void {
    this.#defer(LOWEST_PRECEDENCE - 1, () => {
      for (const { value, importers } of selectAutoConfigurations(this.build, this.#enablers.splice(0))) {
        if (!this.trail.has(value.declaration)) for (const by of importers) this.parse(value, by);
      }
    });
  }

  #defer(order: number, work: () => void): void {
    const run = (): void => this.build.attempt(ANY_FILE, work);
    if (this.#deferred) this.#deferred.push({ order, run });
    else run();
  }
}

const ROLE_OF_METHOD = new Map([
  ['selectImports', 'ImportSelector'],
  ['registerBeans', 'BeanRegistrar'],
  ['postProcess', 'BeanFactoryPostProcessor'],
]);

/** TypeScript takes it for an extension by its shape, and it would become an idle bean without a word. */
function refuseUnmarkedExtension(sources: Sources, { name, members }: ClassDeclaration): void {
  // `postProcess` is a common name, so its parameter must tell.
  const takesRegistry = ({ parameters: [first] }: Member): boolean => {
    const type = first?.type && quietly(() => sources.typeOf(first.type!));
    return type !== undefined && isNamed(type, 'prewire#BeanRegistry');
  };
  const method = members.find(
    (member) => ROLE_OF_METHOD.has(member.name) && (member.name !== 'postProcess' || takesRegistry(member)),
  );
  if (!method) return;
  const role = ROLE_OF_METHOD.get(method.name)!;
  fail('invalid-bean', method.location, `${name} has ${method.name}(), but does not implement ${role}`, {
    help: `write \`class ${name} implements ${role}\`, with the type from 'prewire/build'`,
  });
}
