/** Finds decorators of ours that would have no effect where they stand. */
import { error, type Location } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { Annotation, type AnnotationTarget } from '../source/constant.js';
import type { ClassDeclaration, DecoratorSite, Member, Module, Parameter } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import { outermost, type Annotations, type Applied } from './annotations.js';
import { AnnotationReader } from './reader.js';

/** What a method may carry without being a `@Bean`. */
const ON_ANY_METHOD = new Set(['PostConstruct', 'PreDestroy', 'EventListener', 'Around', 'Order']);
const NOT_ON_BEAN_METHODS = new Set(['PostConstruct', 'PreDestroy', 'EventListener', 'Around']);
/** Their namesakes in Spring take arguments, which would be dropped here without a word. */
const WITHOUT_ARGUMENTS = new Map([
  ['Lazy', 'for the opposite, use @Eager()'],
  ['Autowired', 'for an optional dependency, write ? after its name'],
  ['Primary', undefined],
  ['Fallback', undefined],
  ['Eager', undefined],
  ['ConditionalOnWebApplication', undefined],
  ['ConditionalOnNotWebApplication', undefined],
]);

export function checkPlacement(
  sources: Sources,
  module: Module,
  problems: Problems,
  reader: AnnotationReader = new AnnotationReader(sources, problems),
): void {
  const checker = new PlacementChecker(sources, problems, reader);
  for (const site of module.nestedDecorators) checker.checkNested(site);
  for (const declaration of module.classes) checker.checkClass(declaration);
}

class PlacementChecker {
  constructor(
    private readonly sources: Sources,
    private readonly problems: Problems,
    private readonly reader: AnnotationReader,
  ) {}

  checkNested(site: DecoratorSite): void {
    const found = this.problems.attempt(() => this.sources.decorator(site));
    if (!found) return;
    const { name } = found instanceof Annotation ? found : found.annotation;
    this.problems.report(
      error('unreachable-class', site.location, `@${name} is in a class that the wiring cannot reach`, {
        help: 'declare the class at the top level of its file, outside any function, namespace or expression',
      }),
    );
  }

  checkClass(declaration: ClassDeclaration): void {
    this.#checkTargets(this.reader.on(declaration), 'class');
    for (const parameter of declaration.constructorParameters ?? []) {
      this.#checkTargets(this.reader.on(parameter), 'parameter');
    }
    for (const member of declaration.members) this.#checkMember(member);
  }

  #checkMember(member: Member): void {
    const annotations = this.reader.on(member);
    // What the member was meant to be is not known, and that is reported.
    if (member.decorators.some((site) => this.reader.unreadable.has(site))) return;
    const isBean = annotations.has('Bean');
    for (const parameter of member.parameters) this.#checkMethodParameter(parameter, isBean);
    if (annotations.direct.length === 0) return;
    if (member.kind === 'accessor') {
      return this.#refuse(annotations.direct[0]!, 'cannot sit on a getter or a setter');
    }
    if (!this.#checkTargets(annotations, member.kind)) return;
    // An annotation with no parts is there for an extension, and those see only instance members.
    if (member.static && primitives(annotations).length === 0) {
      return this.#refuse(annotations.direct[0]!, 'cannot sit on a static member');
    }
    for (const applied of primitives(annotations)) {
      const reason = whyNotOnMember(applied.annotation.name, member, annotations);
      if (reason) this.#refuse(applied, reason);
    }
  }

  #checkMethodParameter(parameter: Parameter, isInjected: boolean): void {
    const annotations = this.reader.on(parameter);
    if (!this.#checkTargets(annotations, 'parameter') || isInjected) return;
    for (const applied of primitives(annotations)) {
      this.#refuse(applied, 'has no effect here: only constructors and @Bean methods are injected');
    }
  }

  #checkTargets(annotations: Annotations, target: AnnotationTarget): boolean {
    const seen = new Set<Annotation>();
    for (const applied of annotations.direct) {
      const { annotation } = applied;
      if (seen.has(annotation) && !annotation.options.repeatable) this.#refuse(applied, 'is not repeatable');
      seen.add(annotation);
    }
    for (const applied of primitives(annotations)) this.#checkArguments(applied);
    const misfit = annotations.everything.find(({ annotation }) => {
      const { targets } = annotation.options;
      return targets !== undefined && !targets.includes(target);
    });
    if (misfit) {
      const places = misfit.annotation.options.targets!.map((place) => `a ${place}`).join(' or ');
      const isLazyPoint = misfit.annotation.id === 'prewire#Lazy';
      const help = isLazyPoint ? 'give it the type Lazy<T> instead' : `it belongs on ${places}`;
      this.#refuse(misfit, `cannot sit on a ${target}`, help);
    }
    return misfit === undefined;
  }

  #checkArguments({ annotation: { name }, args, site }: Applied): void {
    if (args.length === 0 || !WITHOUT_ARGUMENTS.has(name)) return;
    const help = WITHOUT_ARGUMENTS.get(name);
    this.problems.report(error('invalid-argument', site, `@${name} takes no arguments`, { help }));
  }

  #refuse(applied: Applied, reason: string, help?: string): void {
    const within = applied.parent ? `, a part of @${outermost(applied).annotation.name},` : '';
    this.#report(applied.site, `@${applied.annotation.name}${within} ${reason}`, help);
  }

  #report(location: Location, message: string, help: string | undefined): void {
    this.problems.report(error('misplaced-decorator', location, message, { help }));
  }
}

function primitives(annotations: Annotations): Applied[] {
  return annotations.everything.filter((applied) => applied.annotation.expand === undefined);
}

function whyNotOnMember(name: string, member: Member, annotations: Annotations): string | undefined {
  const isBean = annotations.has('Bean');
  const isDisposer = name === 'PreDestroy' && /^\[Symbol\.(dispose|asyncDispose)\]$/.test(member.name);
  if (member.name.startsWith('[') && !isDisposer) return 'cannot sit on a member with a computed name';
  if (member.static && !isBean) return 'cannot sit on a static member';
  if (member.kind === 'field') {
    const isIdle = name === 'Qualifier' && !annotations.has('Autowired');
    return isIdle ? 'has no effect on a field without @Autowired' : undefined;
  }
  if (member.name.startsWith('#') && (name === 'Bean' || name === 'Around')) {
    return 'cannot sit on a #private method';
  }
  if (isBean) return NOT_ON_BEAN_METHODS.has(name) ? 'cannot sit on a @Bean method' : undefined;
  if (!ON_ANY_METHOD.has(name)) return 'has no effect on a method without @Bean';
  if (name === 'Order' && annotations.everything.length === 1) {
    return 'has no effect on a method without @Bean or @EventListener';
  }
  const required = member.parameters.filter((parameter) => !parameter.optional && !parameter.rest);
  const isCallback = name === 'PostConstruct' || name === 'PreDestroy';
  if (isCallback && required.length > 0) return 'needs a method without parameters';
  if (name === 'EventListener' && (member.parameters.length === 0 || required.length > 1)) {
    return 'needs a method with one parameter, whose type is the event';
  }
  return undefined;
}
