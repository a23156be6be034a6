/** Warns of decorators that are well placed in their class, and idle because of what the class is. */
import { outermost, type Applied } from '../../annotations/annotations.js';
import { isCondition } from '../../conditions/condition.js';
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { ClassDeclaration } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import { displayName } from '../names.js';
import type { Toolkit } from '../toolkit.js';
import type { Standing } from './standing.js';

/** On a class, these describe its own registration and pass to no subclass. */
const OF_REGISTRATION = /^prewire#(?:Primary|Fallback|Scope|Lazy|Eager|DependsOn|RequiresModule)$/;
/** These are read from a registered class and its parents, and not from the result of a `@Bean` method. */
const OF_CONFIGURATION =
  /^prewire#(?:Bean|ComponentScan|Import\w*|PropertySource|Enable\w+|AutoConfigurationPackage)$/;

/** The parts that do something to a bean, those on the class first. */
export function acting(annotations: Toolkit['annotations'], declaration: ClassDeclaration): Applied[] {
  const { members, constructorParameters = [] } = declaration;
  const inside = [...constructorParameters, ...members].flatMap((place) => annotations.on(place).everything);
  // One without parts that is meant only for classes may be there for a scan's filter.
  const onClass = annotations
    .on(declaration)
    .everything.filter(
      ({ annotation: { expand, options } }) => !expand || options.targets?.includes('method'),
    );
  return [...onClass, ...inside].filter(({ parts }) => parts.length === 0);
}

export function idleIn(
  toolkit: Toolkit,
  declaration: ClassDeclaration,
  standing: Standing,
): Diagnostic | undefined {
  if (standing === 'registered') return undefined;
  const auto = !declaration.abstract && toolkit.annotations.on(declaration).first('AutoConfiguration');
  if (auto) return standing === 'none' ? unimported(toolkit, declaration, auto) : undefined;
  const onClass = new Set(toolkit.annotations.on(declaration).everything);
  const isIdle = (applied: Applied): boolean => {
    const { id } = applied.annotation;
    if (standing === 'none') return true;
    if (standing === 'result' && OF_CONFIGURATION.test(id)) return true;
    const passesDown = standing === 'parent' && outermost(applied).annotation.options.inherited;
    return onClass.has(applied) && !passesDown && (OF_REGISTRATION.test(id) || isCondition(applied));
  };
  const [first, ...others] = new Set(acting(toolkit.annotations, declaration).filter(isIdle).map(outermost));
  if (!first) return undefined;
  const [why, help] = explain(declaration, standing);
  const names = [...new Set(others.map(({ annotation }) => `@${annotation.name}`))];
  return warning('idle-decorator', first.site, `@${first.annotation.name} has no effect: ${why}`, {
    notes: names.length > 0 ? [`nor has ${names.join(' or ')} further down`] : [],
    help,
  });
}

/** A package with a manifest is a starter too, whose auto-configurations are there for other applications. */
function unimported(
  { sources }: Toolkit,
  declaration: ClassDeclaration,
  applied: Applied,
): Diagnostic | undefined {
  const { file } = declaration.location;
  if (sources.packageJsonOf(file)?.includes('"manifest"')) return undefined;
  const name = displayName(declaration);
  const [why, remedy] = sources.isOwn(file)
    ? [`an application's scan passes over ${name}`, 'mark it @Configuration()']
    : [`the package of ${name} has no manifest`, 'build the package with aot-build --lib'];
  const message = `@${outermost(applied).annotation.name} has no effect: ${why}`;
  const help = `name it in @ImportAutoConfiguration(${name}), or ${remedy}`;
  return warning('idle-decorator', applied.site, message, { help });
}

function explain(declaration: ClassDeclaration, standing: Standing): [why: string, help: string] {
  const name = displayName(declaration);
  if (standing === 'parent')
    return [`${name} is only the parent of beans, and it is not inherited`, 'put it on each subclass'];
  if (standing === 'result') {
    return [
      `${name} is only the result of a @Bean method`,
      `move it to that method or its configuration, or mark ${name} @Component() in place of the method`,
    ];
  }
  if (declaration.abstract)
    return [`no class that extends ${name} is a bean`, 'mark a subclass @Component(), or @Import it'];
  return [
    `${name} is never a bean`,
    `mark ${name} @Component() or @Configuration(), @Import it, or return it from a @Bean method`,
  ];
}

/**
 * What a mixin returns is known only at run time, so the wiring sees nothing of the class that it was given.
 * `last` is the end of the component's lineage.
 */
export function lostInMixins(
  { sources, annotations }: Toolkit,
  declaration: ClassDeclaration,
  last: ClassDeclaration,
): Diagnostic[] {
  return (quietly(() => sources.behindMixins(last)) ?? []).flatMap((hidden) => {
    const [lost] = hidden.members.flatMap((member) => annotations.on(member).direct);
    if (!lost) return [];
    const [name, parent] = [displayName(declaration), displayName(hidden)];
    const message = `@${lost.annotation.name} of ${parent} has no effect on ${name}, which extends it through a mixin`;
    return warning('idle-decorator', last.parent!.value.location, message, {
      notes: [{ text: 'it is written at {at}', location: lost.site }],
      help: `move the decorated members into ${name}, or into a class between it and the mixin`,
    });
  });
}
