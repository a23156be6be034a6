/**
 * Rollup leaves a module that the entry shares with a lazy chunk in the entry's file. If the entry awaits
 * that chunk at top level, each file then waits for the other. So what the entry imports moves to a file
 * of its own: all of it, which keeps the order of evaluation.
 */
import type { ModuleInfo, OutputOptions, PluginContext } from 'rollup';
import { isInPackage } from '../../compiler/inputs.js';
import { append, reach } from '../../compiler/memo.js';
import { GENERATED_ID } from './modules.js';

type Graph = Pick<PluginContext, 'getModuleIds' | 'getModuleInfo'>;

export function withoutDeadlock(graph: Graph, output: OutputOptions): OutputOptions | null {
  const isModule = ['es', 'esm', 'module'].includes(output.format ?? 'es');
  if (!isModule || output.inlineDynamicImports || output.preserveModules) return null;
  const chunks = sharedChunks(graph);
  if (chunks.size === 0) return null;
  const own = output.manualChunks;
  if (typeof own !== 'object') {
    return { ...output, manualChunks: (id, meta) => own?.(id, meta) ?? chunks.get(id) };
  }
  // No module may be listed twice. Lists name packages as a rule, and those that they don't follow their importers.
  const lists = new Map<string, string[]>();
  for (const [id, name] of chunks) if (!isInPackage(id)) append(lists, name, id);
  return { ...output, manualChunks: { ...own, ...Object.fromEntries(lists) } };
}

/** By module id, the name of its chunk. */
function sharedChunks(graph: Graph): Map<string, string> {
  const info = (id: string): ModuleInfo => graph.getModuleInfo(id)!;
  const below = (ids: Iterable<string>): Set<string> => reach(ids, (id) => info(id).importedIds);
  const above = (ids: Iterable<string>): Set<string> => reach(ids, (id) => info(id).importers);
  const ids = [...graph.getModuleIds()].sort();
  const wirings = ids.filter((id) => GENERATED_ID.test(id) && info(id).dynamicallyImportedIds.length > 0);
  const waiting = above([...above(wirings)].filter((id) => awaitsAtTopLevel(info(id).ast)));
  const lazy = below(wirings.flatMap((id) => info(id).dynamicallyImportedIds));
  const movable = [...below(waiting)].filter((id) => !waiting.has(id) && !info(id).isExternal).sort();
  if (!movable.some((id) => lazy.has(id))) return new Map();

  // Modules stay apart unless the same entries load them.
  const tops = ids.filter((id) => info(id).isEntry || (waiting.has(id) && info(id).importers.length === 0));
  const closures = tops.map((id) => below([id]));
  const keys = movable.map((id) => closures.map((closure) => Number(closure.has(id))).join(''));
  const distinct = [...new Set(keys)];
  return new Map(movable.map((id, index) => [id, `shared${distinct.indexOf(keys[index]!) || ''}`]));
}

function awaitsAtTopLevel(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { type = '', await: isAwaited } = node as { type?: string; await?: boolean };
  if (type === 'AwaitExpression' || isAwaited === true) return true;
  return !type.includes('Function') && Object.values(node).some(awaitsAtTopLevel);
}
