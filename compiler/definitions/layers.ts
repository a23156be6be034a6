import type { Applied } from '../annotations/annotations.js';
import type { AnnotationReader } from '../annotations/reader.js';
import { isCondition } from '../conditions/condition.js';
import type { Kept } from '../kept.js';
import { remember } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import { isNamed, type ClassType } from '../source/type.js';
import { displayName } from './names.js';
import type { Target } from './target.js';

/** What one class of a configuration's lineage contributes to it. */
export interface Layer {
  readonly declaration: ClassDeclaration;
  readonly propertySources: readonly Applied[];
  readonly scans: readonly Applied[];
  /** Every annotation that brings in other classes. */
  readonly imports: readonly Applied[];
  /** `@AutoConfigurationPackage` or, failing that, the `@EnableAutoConfiguration` that implies one. */
  readonly packages: readonly Applied[];
  readonly resources: readonly Applied[];
  readonly beanMethods: readonly Target[];
}

const IMPORTING = [
  'Import',
  'EnableConfigurationProperties',
  'EnableAutoConfiguration',
  'ImportAutoConfiguration',
];

const EXTENSION_ROLES = [
  'ImportSelector',
  'DeferredImportSelector',
  'BeanRegistrar',
  'BeanFactoryPostProcessor',
] as const;

export type ExtensionRole = (typeof EXTENSION_ROLES)[number];

/** What registration must know of a class, read once. */
export class Layers {
  readonly #roles: Map<ClassDeclaration, readonly ExtensionRole[]>;
  readonly #inert: Map<ClassDeclaration, boolean>;
  readonly #targets: Map<ClassDeclaration, Target>;
  readonly #layers: Map<ClassDeclaration, readonly Layer[]>;
  readonly #dependent: Map<ClassDeclaration, readonly Applied[]>;

  constructor(
    private readonly sources: Sources,
    private readonly annotations: AnnotationReader,
    kept: Kept,
  ) {
    this.#roles = kept.table('layers: roles');
    this.#inert = kept.table('layers: inert');
    this.#targets = kept.table('layers: targets');
    this.#layers = kept.table('layers: layers');
    this.#dependent = kept.table('layers: dependent');
  }

  targetOf(declaration: ClassDeclaration): Target {
    return remember(this.#targets, declaration, () => ({
      declaration,
      method: undefined,
      label: displayName(declaration),
      location: declaration.location,
      annotations: this.annotations.ofClass(declaration),
    }));
  }

  /** The class and then its parents, leaving out those that contribute nothing. */
  of(declaration: ClassDeclaration): readonly Layer[] {
    return remember(this.#layers, declaration, () =>
      this.sources
        .lineage(this.sources.classType(declaration))
        .map((owner) => this.#read(declaration, owner))
        .filter(contributes),
    );
  }

  /** The interfaces that make an imported class an extension rather than a bean. */
  rolesOf(declaration: ClassDeclaration): readonly ExtensionRole[] {
    return remember(this.#roles, declaration, () => {
      // A class whose supertypes cannot be followed may be turned off by a condition, and is no extension.
      const types = quietly(() => this.sources.supertypes(this.sources.classType(declaration))) ?? [];
      return EXTENSION_ROLES.filter((role) => types.some((type) => isNamed(type, `prewire#${role}`)));
    });
  }

  /** Whether the class is one bean and nothing more, as most are, so that registering it is all there is to do. */
  isInert(declaration: ClassDeclaration): boolean {
    return remember(
      this.#inert,
      declaration,
      () =>
        !this.targetOf(declaration).annotations.everything.some(isCondition) &&
        quietly(() => this.of(declaration))?.length === 0 &&
        this.rolesOf(declaration).length === 0,
    );
  }

  /** Those on the class or on a member, inherited ones too, that need an auto-configuration. */
  dependentAnnotationsOf(declaration: ClassDeclaration): readonly Applied[] {
    return remember(this.#dependent, declaration, () => {
      const { sources, annotations } = this;
      const lineage = declaration.parent && quietly(() => sources.lineage(sources.classType(declaration)));
      const members = lineage ? lineage.flatMap((owner) => owner.declaration.members) : declaration.members;
      const found: Applied[] = [];
      for (const { everything } of [
        annotations.ofClass(declaration),
        ...members.map((own) => annotations.on(own)),
      ])
        for (const applied of everything)
          if (applied.annotation.options.autoConfiguration) found.push(applied);
      return found;
    });
  }

  #read(configuration: ClassDeclaration, owner: ClassType): Layer {
    const { declaration } = owner;
    const annotations = this.annotations.on(declaration);
    const scans = annotations.all('ComponentScan');
    const packages = annotations.all('AutoConfigurationPackage');
    const writtenScans = scans.filter((scan) => !scan.parent);
    return {
      declaration,
      propertySources: annotations.inSourceOrder('PropertySource'),
      // As in Spring, a scan that is written out replaces those inside composed annotations.
      scans: writtenScans.length > 0 ? writtenScans : scans,
      imports: annotations.innermostFirst(IMPORTING),
      packages: packages.length > 0 ? packages : annotations.all('EnableAutoConfiguration'),
      resources: annotations.inSourceOrder('ImportResource'),
      beanMethods: declaration.members
        .filter((member) => member.kind === 'method' && this.annotations.on(member).has('Bean'))
        .map((member) => ({
          declaration: configuration,
          method: { owner, member },
          label: `${displayName(configuration)}#${member.name}`,
          location: member.location,
          annotations: this.annotations.on(member),
        })),
    };
  }
}

function contributes({ propertySources, scans, imports, packages, resources, beanMethods }: Layer): boolean {
  return [propertySources, scans, imports, packages, resources, beanMethods].some((list) => list.length > 0);
}
