import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { hasAsyncStep } from '../graph/callbacks.js';
import { append, reach } from '../memo.js';
import type { Links, Node } from './merge.js';
import { targetsOf } from './schedule.js';

/**
 * Finds each `Provider` and `lookup` that would be the first to ask for an async bean, and so would throw.
 * `awaited` are the beans that the container itself waits for.
 */
export function findLateProviders(
  nodes: readonly Node[],
  lookups: Links,
  awaited: readonly Node[],
): Diagnostic[] {
  const isAsync = ({ definition, blueprint, links }: Node): boolean =>
    hasAsyncStep(
      definition,
      blueprint,
      blueprint.owner && [...links.get(blueprint.owner)!.keys()][0]?.blueprint,
    );
  const candidates = nodes.filter((node) => node.eager === 0n && isAsync(node));
  if (candidates.length === 0) return [];

  const links = [...lookups, ...nodes.flatMap((node) => [...node.links])];
  const loaded = links.flatMap(([need, targets]) => (need.access === 'lazy' ? [...targets.keys()] : []));
  const started = nodes.filter((node) => node.eager !== 0n);
  const mayExist = reach([...started, ...awaited, ...loaded], (node) => targetsOf(node, true));
  const unbuilt = nodes.filter((node) => !mayExist.has(node));
  const culprits = spread(new Set(candidates), unbuilt);

  return links.flatMap(([need, targets]) => {
    if (need.access === 'lazy' || (need.access === 'direct' && !lookups.has(need))) return [];
    const target = [...targets.keys()].find((node) => culprits.has(node));
    const culprit = target && culprits.get(target)!;
    // An async prototype can never be provided, which is an error of the graph.
    if (!culprit || [target, culprit].every((node) => node.definition.scope === 'prototype')) return [];
    const message = `this is synchronous, and would be the first to ask for ${culprit.name}, whose building is async`;
    return warning('would-wait', need.location, message, {
      help: `ask for Lazy<${target.definition.type.text}> and await it`,
    });
  });
}

/** For each of `nodes` that is one of `sources` or is built with one, that source. */
function spread(sources: ReadonlySet<Node>, nodes: readonly Node[]): Map<Node, Node> {
  const holders = new Map<Node, Node[]>();
  for (const node of nodes) for (const target of targetsOf(node, true)) append(holders, target, node);
  const found = new Map(nodes.filter((node) => sources.has(node)).map((node) => [node, node]));
  for (const [node, source] of found) {
    for (const holder of holders.get(node) ?? []) if (!found.has(holder)) found.set(holder, source);
  }
  return found;
}
