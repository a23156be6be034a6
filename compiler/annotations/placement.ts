/** Finds decorators of ours that would have no effect where they stand. */
import { error, warning, type Location } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { Annotation, AnnotationUse, type AnnotationTarget } from '../source/constant.js';
import type {
  CallSite,
  ClassDeclaration,
  DecoratorSite,
  Member,
  Module,
  Parameter,
} from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import { outermost, type Annotations, type Applied } from './annotations.js';
import { checkArity } from './arity.js';
import { AnnotationReader } from './reader.js';
import { doubtAbout } from './strangers.js';

/** What a method may carry without being a `@Bean`. */
const ON_ANY_METHOD = new Set(['PostConstruct', 'PreDestroy', 'EventListener', 'Around', 'Order']);
const NOT_ON_BEAN_METHODS = new Set(['PostConstruct', 'PreDestroy', 'EventListener', 'Around']);

export function checkPlacement(
  sources: Sources,
  module: Module,
  problems: Problems,
  reader: AnnotationReader = new AnnotationReader(sources, problems),
): void {
  const checker = new PlacementChecker(sources, problems, reader);
  for (const site of module.nestedDecorators) checker.checkNested(site);
  for (const call of module.calls) checker.checkCall(call);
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

  checkCall({ callee, location }: CallSite): void {
    const use = callee.kind === 'call' && quietly(() => this.sources.evaluate(callee));
    if (!(use instanceof AnnotationUse)) return;
    const { name } = use.annotation;
    this.#report(
      location,
      `${name}() has no effect when it is called by hand`,
      `write @${name}() on the class, or name the class in @Import`,
    );
  }

  checkClass(declaration: ClassDeclaration): void {
    const { direct } = this.reader.on(declaration);
    if (declaration.ambient && direct[0])
      this.#refuse(direct[0], 'cannot sit on a class that is only declared');
    this.#checkTargets(this.reader.on(declaration), 'class');
    this.#checkStrangers(declaration);
    for (const parameter of declaration.constructorParameters ?? []) {
      this.#checkTargets(this.reader.on(parameter), 'parameter');
    }
    for (const member of declaration.members) this.#checkMember(member);
    if (!declaration.constructorParameters) declaration.members.forEach((member) => this.#checkUnset(member));
  }

  #checkStrangers(place: ClassDeclaration | Member): void {
    const { direct } = this.reader.on(place);
    if (direct.length === place.decorators.length) return;
    for (const site of place.decorators) {
      if (direct.some((applied) => applied.site === site.location)) continue;
      const doubt = quietly(() =>
        doubtAbout(this.sources, site, place.kind === 'class' && direct.length === 0),
      );
      if (doubt) this.problems.report(doubt);
    }
  }

  /** A marker type on a field looks like an injection, and is one only with `@Autowired`. */
  #checkUnset({ kind, type, decorators, initializer, abstract, name, location }: Member): void {
    if (kind !== 'field' || decorators.length > 0 || initializer || abstract) return;
    const marker = type && this.sources.markerOf(type);
    if (marker !== 'Value' && marker !== 'Qualifier') return;
    const message = `nothing is injected into ${name}: the type ${marker} has no effect on a field by itself`;
    const help = 'mark the field @Autowired(), or make it a constructor parameter';
    this.problems.report(warning('idle-decorator', location, message, { help }));
  }

  #checkMember(member: Member): void {
    this.#checkStrangers(member);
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
    for (const applied of annotations.everything) this.problems.attempt(() => checkArity(applied));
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
