import type { Applied } from '../annotations/annotations.js';
import type { AnnotationReader } from '../annotations/reader.js';
import { remember } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import type { ClassType } from '../source/type.js';
import { displayName } from './names.js';
import type { Target } from './target.js';

/** What one class of a configuration's lineage contributes to it. */
export interface Layer {
  readonly declaration: ClassDeclaration;
  readonly propertySources: readonly Applied[];
  readonly scans: readonly Applied[];
  /** Every annotation that brings in other classes. */
  readonly imports: readonly Applied[];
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

export class Layers {
  readonly #targets = new Map<ClassDeclaration, Target>();
  readonly #layers = new Map<ClassDeclaration, readonly Layer[]>();

  constructor(
    private readonly sources: Sources,
    private readonly annotations: AnnotationReader,
  ) {}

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

  #read(configuration: ClassDeclaration, owner: ClassType): Layer {
    const { declaration } = owner;
    const annotations = this.annotations.on(declaration);
    const scans = annotations.all('ComponentScan');
    const writtenScans = scans.filter((scan) => !scan.parent);
    return {
      declaration,
      propertySources: annotations.inSourceOrder('PropertySource'),
      // As in Spring, a scan that is written out replaces those inside composed annotations.
      scans: writtenScans.length > 0 ? writtenScans : scans,
      imports: annotations.innermostFirst(IMPORTING),
      packages: annotations.all('AutoConfigurationPackage'),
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
