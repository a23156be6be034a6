import type { Application } from '../definitions/application.js';
import type { Hook } from '../definitions/hooks.js';
import { mayWait } from '../definitions/results.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { isRunner, plays } from '../graph/graph.js';
import type { Module } from '../source/model.js';
import { reach } from '../memo.js';
import { allBranches, type Branches } from './branches.js';
import { findChunks, type Chunks } from './chunks.js';
import { subscribe, type Subscription } from './events.js';
import { findLateProviders } from './late-providers.js';
import { merge, type Links, type Merged, type Node } from './merge.js';
import { schedule, targetsOf, type Schedule } from './schedule.js';
import type { Selection } from './selection.js';
import { findUnseenClasses } from './unseen-classes.js';

/** Everything that the wiring of one entry point does, ready to print. */
export interface Plan extends Merged, Pick<Schedule, 'steps' | 'slots' | 'neededBy' | 'fullMethods'> {
  readonly application: Application;
  readonly all: Branches;
  readonly chunks: Chunks;
  readonly hooks: readonly Hook[];
  readonly subscriptions: readonly Subscription[];
  /** Each with the other `Lifecycle`s that it needs. */
  readonly lifecycles: ReadonlyMap<Node, readonly Node[]>;
  readonly runners: readonly Node[];
  /** Whether any class has a `@PostConstruct` that a `@Bean`'s result could turn out to have. */
  readonly foundInits: FoundInits;
  /** Whether building the bean has a step that may be async. */
  waits(node: Node): boolean;
}

export type FoundInits = 'none' | 'sync' | 'async';

export interface PlanRequest {
  readonly application: Application;
  readonly selections: readonly Selection[];
  readonly hooks: readonly Hook[];
  readonly isHandler: boolean;
  /** The project's and the starters' code that the application can reach. */
  modules(): Iterable<Module>;
}

export function makePlan(toolkit: Toolkit, request: PlanRequest, problems: Problems): Plan {
  const { application, selections, hooks } = request;
  const merged = merge(selections);
  const { nodes } = merged;
  const all = allBranches(selections.length);
  const foundInits = nodes.some((node) => node.blueprint.findsInit)
    ? surveyInits(toolkit, request.modules())
    : 'none';
  const waits = ({ links, blueprint: { creationWaits, init, findsInit, properties } }: Node): boolean =>
    creationWaits ||
    hasAsyncProcessor(links) ||
    init.some((callback) => callback.waits) ||
    (findsInit !== undefined && (findsInit.waits || foundInits === 'async')) ||
    (properties?.schema !== undefined && !properties.plainClass);
  const { steps, slots, neededBy, fullMethods } = schedule(nodes, all, waits);
  const plan: Plan = {
    ...merged,
    steps,
    slots,
    neededBy,
    fullMethods,
    application,
    all,
    hooks,
    foundInits,
    waits,
    chunks: findChunks(merged),
    subscriptions: subscribe(toolkit.sources, nodes, () => request.modules(), problems),
    lifecycles: findLifecycles(nodes),
    runners: request.isHandler
      ? []
      : nodes.filter(isRunner).sort((a, b) => a.definition.order - b.definition.order),
  };
  for (const diagnostic of findDoubts(toolkit, request, plan)) problems.report(diagnostic);
  return plan;
}

/** What compiles, and yet is unlikely to do what its author meant. */
function findDoubts(toolkit: Toolkit, request: PlanRequest, plan: Plan): Diagnostic[] {
  const { nodes, outside, lifecycles, runners, subscriptions } = plan;
  // A call waits for its handler, which is among the needs from outside.
  const handlers = request.isHandler ? [...outside.values()].flatMap((targets) => [...targets.keys()]) : [];
  const awaited = [...lifecycles.keys(), ...runners, ...subscriptions.map(({ node }) => node), ...handlers];
  return [
    ...findLateProviders(nodes, outside, awaited),
    ...findUnseenClasses(toolkit, nodes, () => request.modules()),
  ];
}

function hasAsyncProcessor(links: Links): boolean {
  for (const [need, targets] of links) {
    if (need.role === 'processor')
      return [...targets.keys()].some((own) => own.blueprint.asyncMethods.length > 0);
  }
  return false;
}

function findLifecycles(nodes: readonly Node[]): Map<Node, Node[]> {
  const lifecycles = new Set(
    nodes.filter((node) => node.definition.scope === 'singleton' && plays(node, 'Lifecycle')),
  );
  const neededBy = (node: Node): Node[] => {
    const reached = reach(targetsOf(node, true), (own) => (lifecycles.has(own) ? [] : targetsOf(own, true)));
    return [...reached].filter((other) => lifecycles.has(other));
  };
  return new Map([...lifecycles].map((node) => [node, lifecycles.size > 1 ? neededBy(node) : []]));
}

function surveyInits({ sources, annotations }: Toolkit, modules: Iterable<Module>): FoundInits {
  let found: FoundInits = 'none';
  for (const module of modules) {
    for (const declaration of module.classes) {
      const callbacks = declaration.members.filter((member) => annotations.on(member).has('PostConstruct'));
      if (callbacks.length === 0) continue;
      if (callbacks.some((member) => mayWait(sources, sources.classType(declaration), member)))
        return 'async';
      found = 'sync';
    }
  }
  return found;
}
