/** Decides which imports of a wiring's configurations can wait for a branch or a `Lazy<T>`. */
import type { MethodOrigin } from '../definitions/definition.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { findLateImports, type LateEdit, type LateImport } from '../emit/modules/late-imports.js';
import type { Views } from '../emit/modules/index.js';
import type { Wiring, WiringRequest } from '../emit/wiring/print.js';
import { append, remember } from '../memo.js';
import type { Node } from '../plan/merge.js';
import type { Plan } from '../plan/plan.js';
import type { EntryPoint } from './entry-point.js';

export type LateImports = ReadonlyMap<Node, readonly LateImport[]>;

export function planLateImports(
  { annotations }: Toolkit,
  views: Views,
  { plan, mustBeStatic }: WiringRequest,
): LateImports {
  const methods = plan.nodes.filter((node) => node.definition.origin.kind === 'method');
  const memberOf = (node: Node): MethodOrigin['member'] => (node.definition.origin as MethodOrigin).member;
  const prompt = new Set(methods.filter((node) => !isLate(plan, node)).map(memberOf));
  const byFile = new Map<string, Node[]>();
  for (const node of methods)
    if (!prompt.has(memberOf(node))) append(byFile, node.definition.location.file, node);

  const found = new Map<Node, LateImport[]>();
  for (const [file, nodes] of byFile) {
    const view = views.get(file);
    const members = view.module.classes.flatMap((declaration) => declaration.members);
    const quiet = members.filter((member) => !prompt.has(member) && annotations.on(member).has('Bean'));
    const imports = findLateImports(view, nodes.map(memberOf), new Set(quiet));
    const canBeAwaited = ({ link }: LateImport): boolean => {
      const target = view.resolve(link.source!.specifier);
      return target.kind !== 'module' || !mustBeStatic(target.file);
    };
    for (const node of nodes) found.set(node, imports.get(memberOf(node))!.filter(canBeAwaited));
  }
  return found;
}

/** Whether the bean's code is wanted later than its configuration's, and only the wiring calls the method. */
function isLate({ nodes, chunks, all }: Plan, node: Node): boolean {
  const chunk = chunks.homes.get(node);
  if (!chunk && node.branches === all) return false;
  const [owner] = node.links.get(node.blueprint.owner!)?.keys() ?? [];
  if (!owner) return true;
  const comesWithOwner = chunk ? chunks.homes.get(owner) === chunk : owner.branches === node.branches;
  const isHeld = (other: Node): boolean =>
    [...other.links].some(([need, targets]) => need.role !== 'owner' && targets.has(owner));
  return !comesWithOwner && ((node.definition.origin as MethodOrigin).full || !nodes.some(isHeld));
}

/** By file. An import waits only if every wiring of the bundle that has a bean in that file lets it. */
export function mergeLateImports(wirings: ReadonlyMap<EntryPoint, Wiring>): Map<string, LateEdit[]> {
  const byFile = new Map<string, Map<string, { late: LateImport; askers: Set<EntryPoint> }>>();
  for (const [point, { lateImports }] of wirings) {
    for (const [node, imports] of lateImports ?? []) {
      const merged = remember(byFile, node.definition.location.file, () => new Map());
      for (const late of imports) {
        const known = remember(merged, late.loader, () => ({ late, askers: new Set() }));
        known.late = { ...late, bindings: [...new Set([...known.late.bindings, ...late.bindings])] };
        known.askers.add(point);
      }
    }
  }
  const usersOf = (file: string): EntryPoint[] =>
    [...wirings.keys()].filter(({ wiring }) =>
      wiring.plan.nodes.some(({ definition }) => definition.location.file === file),
    );
  return new Map(
    [...byFile].map(([file, merged]) => [
      file,
      [...merged.values()].map(({ late, askers }) => ({
        ...late,
        waits: usersOf(file).every((point) => askers.has(point)),
      })),
    ]),
  );
}
