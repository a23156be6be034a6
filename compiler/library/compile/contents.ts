/** The lists of a manifest. */
import { isMarked } from '../../emit/modules/decorators.js';
import type { View } from '../../emit/modules/views.js';
import type { ClassDeclaration } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';
import type { Manifest, ManifestEntry } from '../manifest.js';

const EXTENSION = new RegExp(
  '^prewire#(Condition|(Deferred)?ImportSelector|BeanRegistrar|BeanFactoryPostProcessor|TypeFilter|' +
    'BeanNameGenerator|AutoConfigurationImport(Filter|Listener))$',
);

/** `views` has each module by its key in the manifest. */
export function contentsOf(
  sources: Sources,
  views: ReadonlyMap<string, View>,
): Omit<Manifest, 'version' | 'modules'> {
  const list = (entriesOf: (declaration: ClassDeclaration) => { method?: string }[]): ManifestEntry[] =>
    [...views].flatMap(([module, view]) =>
      view.module.classes.flatMap((declaration) =>
        entriesOf(declaration).map((entry) => ({ module, name: declaration.name, ...entry })),
      ),
    );
  const marked = ({ decorators, abstract }: ClassDeclaration, ...names: string[]): object[] =>
    !abstract && names.some((name) => isMarked(sources, decorators, name)) ? [{}] : [];
  const beanMethods = ({ members }: ClassDeclaration): { method: string }[] =>
    members
      .filter(({ decorators }) => isMarked(sources, decorators, 'Bean'))
      .map(({ name }) => ({ method: name }));

  return {
    autoConfigurations: list((declaration) => marked(declaration, 'AutoConfiguration')),
    hooks: list((declaration) => marked(declaration, 'StarterHook')),
    beans: list((each) => [
      ...marked(each, 'Component', 'Configuration', 'ConfigurationProperties'),
      ...beanMethods(each),
    ]),
    annotations: [...views].flatMap(([module, { outline }]) =>
      outline.statements
        .flatMap(({ kind, names }) => (kind === 'annotation' ? names : []))
        .map((name) => ({ module, name })),
    ),
    extensions: list((declaration) => (isExtension(sources, declaration) ? [{}] : [])),
  };
}

function isExtension(sources: Sources, declaration: ClassDeclaration): boolean {
  const supertypes = quietly(() => sources.supertypes(sources.classType(declaration))) ?? [];
  return supertypes.some((type) => type.kind === 'named' && EXTENSION.test(type.declaration.id));
}
