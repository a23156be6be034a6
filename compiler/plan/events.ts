/** Matches listeners to event classes, as far as types allow. */
import { isAssignable, isWildcard } from '../definitions/matching.js';
import { error, fail, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import type { Listener } from '../graph/listeners.js';
import type { ValueReference } from '../source/constant.js';
import type { Module } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import { isClassType, type Type } from '../source/type.js';
import type { Node } from './merge.js';
import { importedClass } from './package-classes.js';

export interface Subscription {
  readonly node: Node;
  readonly listener: Listener;
  /** It hears instances of any of these. Undefined when it hears everything. */
  readonly classes: readonly ValueReference[] | undefined;
}

const BEFORE_BEANS = [
  'ApplicationStartingEvent',
  'EnvironmentPreparedEvent',
  'ContextInitializedEvent',
  'ApplicationPreparedEvent',
];

/** By `@Order`, and then as registered. `modules` is the code that could publish. */
export function subscribe(
  sources: Sources,
  nodes: readonly Node[],
  modules: () => Iterable<Module>,
  problems: Problems,
): Subscription[] {
  const subscriptions = nodes.flatMap((node) =>
    node.blueprint.listeners.flatMap((listener) => {
      warnIfEarly(listener, problems);
      const classesOf = (type: Type): ValueReference[] => {
        const classes = eventClasses(sources, listener, type, modules);
        // A starter cannot know whether an application has such events.
        if (classes.length === 0 && !node.definition.packaged) problems.report(neverHeard(listener, type));
        return classes;
      };
      return problems.attempt(() => ({ node, listener, classes: listener.events?.flatMap(classesOf) })) ?? [];
    }),
  );
  for (const own of subscriptions) {
    if (own.node.definition.scope === 'request' && hearsContainer(own))
      problems.report(heardOutsideRequest(own));
  }
  return subscriptions.sort((a, b) => a.listener.order - b.listener.order);
}

export function hearsContainer({ classes }: Subscription): boolean {
  return (
    !classes || classes.some((reference) => reference.kind === 'package' && reference.specifier === 'prewire')
  );
}

function eventClasses(
  sources: Sources,
  { location }: Listener,
  type: Type,
  modules: () => Iterable<Module>,
): ValueReference[] {
  const isErased = type.kind !== 'named' || !type.args.every(isWildcard);
  const own = isErased ? undefined : valueOf(sources, type, location.file);
  if (own) return [own];

  // An interface or a generic class cannot be told at run time, and the classes declared as one can.
  const found = [...modules()].flatMap((module) =>
    module.classes.flatMap((declaration) => {
      const types = quietly(() => sources.supertypes(sources.classType(declaration))) ?? [];
      return isAssignable(types, type) ? (sources.referenceTo(declaration) ?? []) : [];
    }),
  );
  if (found.length > 0 || !isClassType(type)) return found;
  return fail('invalid-listener', location, `events of type ${type.text} cannot be recognised at run time`, {
    help: `declare a class that extends ${type.text}, and publish that`,
  });
}

function neverHeard({ location }: Listener, type: Type): Diagnostic {
  const message = `no class is declared as a ${type.text}, so this listener never hears one`;
  return warning('invalid-listener', location, message, {
    help: 'an event is recognised by its class: publish an instance of a top-level class that has this type',
  });
}

function heardOutsideRequest({ node, listener }: Subscription): Diagnostic {
  const message = `${node.name} belongs to one request, and would hear the container's events outside any`;
  return error('scope-mismatch', listener.location, message, {
    help: "move this listener to a singleton, or let it take only the application's own events",
  });
}

function valueOf(sources: Sources, type: Type, file: string): ValueReference | undefined {
  if (isClassType(type))
    return sources.referenceTo(type.declaration) ?? importedClass(sources, type.declaration, file);
  const isGlobal = type.kind === 'named' && type.declaration.id.startsWith('global#');
  return isGlobal && /(Error|Event)$/.test(type.declaration.name)
    ? { kind: 'global', name: type.declaration.name }
    : undefined;
}

function warnIfEarly({ events, location }: Listener, problems: Problems): void {
  const early = events?.find(
    (type) => type.kind === 'named' && BEFORE_BEANS.some((name) => type.declaration.id === `prewire#${name}`),
  );
  if (!early) return;
  problems.report(
    warning(
      'invalid-listener',
      location,
      `${early.text} comes before any bean exists, so this listener never hears it`,
      {
        help: "pass a function in run()'s listeners, or write a @StarterHook that implements ApplicationListener",
      },
    ),
  );
}
