/** Puts the code of one bundle together: the wiring modules, and what they ask of the user's. */
import fs from 'node:fs';
import type { Definition } from '../definitions/definition.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Demands, Rewrite } from '../emit/edits.js';
import { createTransformer, Views } from '../emit/modules/index.js';
import { printWiring, type Wiring } from '../emit/wiring/print.js';
import { rejectedTargets } from '../graph/near-misses.js';
import { remember } from '../memo.js';
import type { Analysis, Output } from '../model.js';
import type { Node } from '../plan/merge.js';
import type { ClassDeclaration, Member } from '../source/model.js';
import { rewriteLookup, rewriteStart } from './calls.js';
import type { EntryPoint } from './entry-point.js';
import { mergeLateImports, planLateImports } from './late-imports.js';
import { openOutput } from './open/output.js';

/** Each wiring is printed when a bundle first asks for it, so checking alone prints none. */
export function outputs(
  toolkit: Toolkit,
  entryPoints: readonly EntryPoint[],
): Pick<Analysis, 'output' | 'open'> {
  const views = new Views(toolkit.sources);
  const printed = new Map<EntryPoint, Wiring>();
  const output = (asked: readonly string[]): Output => {
    const entries = asked.map((entry) => fs.realpathSync(entry));
    const points = entryPoints.filter((point) => point.entries.some((entry) => entries.includes(entry)));
    const wiringOf = (point: EntryPoint): Wiring =>
      remember(printed, point, () => {
        const lateImports = planLateImports(toolkit, views, point.wiring);
        return printWiring(toolkit.sources, { ...point.wiring, lateImports });
      });
    return assembleOutput(toolkit, views, entries, new Map(points.map((point) => [point, wiringOf(point)])));
  };
  return { output, open: (options) => openOutput(toolkit, options) };
}

function assembleOutput(
  toolkit: Toolkit,
  views: Views,
  entries: readonly string[],
  wirings: ReadonlyMap<EntryPoint, Wiring>,
): Output {
  const { sources } = toolkit;
  const points = [...wirings.keys()];
  const lookups = new Set(points.flatMap((point) => [...point.lookups.keys()]));
  const rewrites: Rewrite[] = [
    ...[...wirings].map(([{ start }, { handedOver }]) => rewriteStart(sources, start, handedOver)),
    ...[...lookups].map((lookup) => rewriteLookup(sources, lookup)),
  ];
  const demands: Demands = {
    used: union([...wirings.values()].map((wiring) => wiring.used)),
    exposed: union([...wirings.values()].map((wiring) => wiring.exposed)),
    ...findIdle(toolkit, points),
    rewrites,
    lateImports: mergeLateImports(wirings),
  };
  const generated = new Map([...wirings.values()].flatMap((wiring) => [...wiring.modules]));
  // Where combinations of switches differ, the first one's text is written.
  const variants = points.flatMap((point) => point.variants).reverse();
  const files = new Map(variants.flatMap(({ collected }) => [...collected.journal.files]));
  return { generated, files, ...createTransformer(sources, { demands, entries }, views) };
}

function findIdle(
  toolkit: Toolkit,
  points: readonly EntryPoint[],
): Pick<Demands, 'idleClasses' | 'idleMethods'> {
  const idleClasses = new Set<ClassDeclaration>();
  const idleMethods = new Map<ClassDeclaration, Set<Member>>();
  const methodsOf = (owner: ClassDeclaration): Set<Member> => remember(idleMethods, owner, () => new Set());
  const mark = ({ origin }: Definition, action: 'add' | 'delete'): void => {
    if (origin.kind === 'class') idleClasses[action](origin.type.declaration);
    if (origin.kind === 'method') methodsOf(origin.owner.declaration)[action](origin.member);
  };

  for (const { collected, graph } of new Set(points.flatMap((point) => point.variants))) {
    for (const extension of collected.journal.extensions) idleClasses.add(extension);
    for (const [{ declaration, method }] of rejectedTargets(toolkit, collected.journal)) {
      if (method) methodsOf(method.owner.declaration).add(method.member);
      else idleClasses.add(declaration);
    }
    for (const bean of graph.beans) mark(bean.definition, 'add');
  }
  for (const { wiring } of points) {
    const { nodes, all, chunks } = wiring.plan;
    // A class that the wiring loads later stays idle, so that no barrel loads it sooner.
    const isLoadedLater = (node: Node): boolean =>
      node.definition.origin.kind === 'class' && (node.branches !== all || chunks.homes.has(node));
    for (const node of nodes) if (!isLoadedLater(node)) mark(node.definition, 'delete');
    for (const hook of wiring.plan.hooks) idleClasses.delete(hook.declaration);
  }
  for (const [owner, methods] of idleMethods) if (methods.size === 0) idleMethods.delete(owner);
  return { idleClasses, idleMethods };
}

function union(maps: readonly ReadonlyMap<string, ReadonlySet<string>>[]): Map<string, Set<string>> {
  const merged = new Map<string, Set<string>>();
  for (const [file, names] of maps.flatMap((map) => [...map])) {
    for (const name of names) remember(merged, file, () => new Set()).add(name);
  }
  return merged;
}
