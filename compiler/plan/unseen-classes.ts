import { isBuiltin, outermost } from '../annotations/annotations.js';
import { classOf } from '../definitions/definition.js';
import { isAssignable } from '../definitions/matching.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { ClassDeclaration, Module } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { Node } from './merge.js';

/** These are woven into the wiring, so they work only on a class that the compiler knows a bean to have. */
const WOVEN = ['Around', 'EventListener', 'Autowired', 'Value'];

/** Finds classes that a `@Bean` method or a `FactoryBean` may give without the compiler seeing it. */
export function findUnseenClasses(
  toolkit: Toolkit,
  nodes: readonly Node[],
  modules: () => Iterable<Module>,
): Diagnostic[] {
  const { sources } = toolkit;
  const opaque = nodes.filter(
    ({ definition: { origin } }) =>
      origin.kind === 'product' || (origin.kind === 'method' && !origin.exactClass),
  );
  if (opaque.length === 0) return [];
  const wired = new Set(
    nodes.flatMap(({ definition }) => {
      const type = classOf(definition);
      return type ? sources.lineage(type).map(({ declaration }) => declaration) : [];
    }),
  );
  const classes = [...modules()].flatMap((module) => module.classes).filter((own) => !wired.has(own));
  return classes.flatMap((declaration) => {
    const name = wovenAnnotation(toolkit, declaration);
    const types = name ? quietly(() => sources.supertypes(sources.classType(declaration))) : undefined;
    const node = types && opaque.find(({ definition }) => isAssignable(types, definition.type));
    if (!node) return [];
    const message = `if ${node.name} is a ${declaration.name}, its @${name} has no effect`;
    return warning('invalid-bean', node.definition.location, message, {
      notes: [{ text: `${declaration.name} is declared at {at}`, location: declaration.location }],
      help: `give it a @Bean method that returns new ${declaration.name}(...), or whose return type is ${declaration.name}`,
    });
  });
}

/** A component has a bean of its own, unless a condition rejected it. */
function wovenAnnotation({ annotations }: Toolkit, declaration: ClassDeclaration): string | undefined {
  const places = [declaration, ...declaration.members].filter((place) => place.decorators.length > 0);
  if (places.length === 0 || annotations.on(declaration).has('Component')) return undefined;
  const all = places.flatMap((place) => annotations.on(place).everything);
  // A starter's extension sees only the class that the compiler knows, too.
  const woven = all.find(
    ({ annotation }) =>
      annotation.options.autoConfiguration || WOVEN.some((name) => isBuiltin(annotation, name)),
  );
  return woven && outermost(woven).annotation.name;
}
