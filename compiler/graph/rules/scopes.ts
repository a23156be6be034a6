import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { append } from '../../memo.js';
import { directTargets, isRunner, type Bean } from '../graph.js';

type Steps = ReadonlyMap<Bean, Bean | undefined>;

/** What lives or runs outside any request may not hold a request's bean, itself or by way of prototypes. */
export function findScopeMismatches(beans: readonly Bean[]): Diagnostic[] {
  const towardsRequest = spreadThroughPrototypes(beans, (bean) => bean.definition.scope === 'request');
  if (towardsRequest.size === 0) return [];
  return beans.flatMap((bean) => {
    if (bean.definition.scope === 'singleton') return checkSingleton(bean, towardsRequest);
    return isRunner(bean) && towardsRequest.has(bean) ? refuseRunner(bean, towardsRequest) : [];
  });
}

function checkSingleton(bean: Bean, towardsRequest: Steps): Diagnostic[] {
  return bean.links.flatMap(({ need, targets }) => {
    const held = need.access === 'direct' && targets.find((target) => towardsRequest.has(target));
    if (!held) return [];
    const path = [bean, ...pathFrom(held, towardsRequest)];
    const message = `the singleton ${bean.name} would keep ${path.at(-1)!.name}, which belongs to one request`;
    return error('scope-mismatch', need.location, message, {
      notes: [describe(path)],
      help: `inject Provider<${held.definition.type.text}> and call it during the request, or give ${bean.name} request scope`,
    });
  });
}

function refuseRunner(bean: Bean, towardsRequest: Steps): Diagnostic {
  const path = pathFrom(bean, towardsRequest);
  const message = `the runner ${bean.name} is called outside any request, and ${path.at(-1)!.name} belongs to one`;
  return error('scope-mismatch', bean.definition.location, message, {
    notes: path.length > 1 ? [describe(path)] : [],
    help: 'make the runner a singleton, and let it call a Provider inside context.inRequest()',
  });
}

function describe(path: readonly Bean[]): string {
  return path.map(({ name, definition }) => `${name} (${definition.scope})`).join(' -> ');
}

/** The beans that pass `test`, and the prototypes that are built with one, each with its next step to it. */
function spreadThroughPrototypes(
  beans: readonly Bean[],
  test: (bean: Bean) => boolean,
): Map<Bean, Bean | undefined> {
  const next = new Map<Bean, Bean | undefined>(beans.filter(test).map((bean) => [bean, undefined]));
  if (next.size === 0) return next;
  const holders = new Map<Bean, Bean[]>();
  for (const bean of beans) {
    if (bean.definition.scope === 'prototype')
      for (const target of directTargets(bean)) append(holders, target, bean);
  }
  for (const bean of next.keys()) {
    for (const holder of holders.get(bean) ?? []) if (!next.has(holder)) next.set(holder, bean);
  }
  return next;
}

function pathFrom(first: Bean, next: Steps): Bean[] {
  const path: Bean[] = [];
  for (let bean: Bean | undefined = first; bean; bean = next.get(bean)) path.push(bean);
  return path;
}
