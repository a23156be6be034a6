import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { append } from '../../memo.js';
import { directTargets, type Bean } from '../graph.js';

/** A singleton may not hold a request's bean, itself or by way of prototypes. */
export function findScopeMismatches(beans: readonly Bean[]): Diagnostic[] {
  const towardsRequest = spreadThroughPrototypes(beans, (bean) => bean.definition.scope === 'request');
  if (towardsRequest.size === 0) return [];
  return beans
    .filter((bean) => bean.definition.scope === 'singleton')
    .flatMap((bean) =>
      bean.links.flatMap(({ need, targets }) => {
        const held = need.access === 'direct' && targets.find((target) => towardsRequest.has(target));
        if (!held) return [];
        const path = [bean, ...pathFrom(held, towardsRequest)];
        const message = `the singleton ${bean.name} would keep ${path.at(-1)!.name}, which belongs to one request`;
        return error('scope-mismatch', need.location, message, {
          notes: [path.map(({ name, definition }) => `${name} (${definition.scope})`).join(' -> ')],
          help: `inject Provider<${held.definition.type.text}> and call it during the request, or give ${bean.name} request scope`,
        });
      }),
    );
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

function pathFrom(first: Bean, next: ReadonlyMap<Bean, Bean | undefined>): Bean[] {
  const path: Bean[] = [];
  for (let bean: Bean | undefined = first; bean; bean = next.get(bean)) path.push(bean);
  return path;
}
