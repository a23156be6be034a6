/**
 * Left alone, Rolldown gives each set of modules that lazy chunks share with the start a file of its own. A start
 * then opens dozens, and runs their modules out of the source's order. So one chunk gets all that a start loads.
 *
 * The entry keeps its own file, where `import.meta.url` and its exports are what they were.
 */
import type { Plugin, PluginContext } from 'rolldown';
import { parseSync } from 'rolldown/utils';
import { reach } from '../../compiler/memo.js';
import { hasTopLevelAwait } from './syntax.js';

type Graph = Pick<PluginContext, 'getModuleIds' | 'getModuleInfo'>;

export function startChunkPlugin(): Plugin {
  let members: ReadonlySet<string> = new Set();
  const group = { name: 'start', test: (id: string): boolean => members.has(id) };
  return {
    name: 'prewire:start-chunk',
    outputOptions: (options) => ({ ...options, codeSplitting: { groups: [group] } }),
    buildEnd(failure) {
      if (!failure) members = startModules(this);
    },
  };
}

/** Empty when the start shares nothing with a lazy chunk, since it is then one file anyway. */
function startModules(graph: Graph): Set<string> {
  const modules = new Map([...graph.getModuleIds()].map((id) => [id, graph.getModuleInfo(id)]));
  const importsOf = (id: string): string[] => modules.get(id)?.importedIds ?? [];
  const lazy = reach(
    [...modules.values()].flatMap((info) => info?.dynamicallyImportedIds ?? []),
    importsOf,
  );
  const entry = [...modules.keys()].find((id) => modules.get(id)?.isEntry)!;
  const order = evaluationOrder(entry, importsOf).filter((id) => modules.get(id)?.code != null);
  if (!order.some((id) => lazy.has(id))) return new Set();

  // A top-level await may wait for a lazy chunk, which would in turn wait for the chunk that it shares.
  const waiting = order.filter((id) => waits(id, modules.get(id)!.code!));
  const staying = reach([entry, ...waiting], (id) => modules.get(id)?.importers ?? []);
  // What follows the first of those stays behind it, unless it is shared and so has to leave.
  const cut = order.findIndex((id) => staying.has(id));
  return new Set(order.filter((id, index) => index < cut || (lazy.has(id) && !staying.has(id))));
}

/** Each module after those that it imports. */
function evaluationOrder(entry: string, importsOf: (id: string) => string[]): string[] {
  const order: string[] = [];
  const seen = new Set([entry]);
  // No recursion, since a chain of imports can be thousands long.
  const trail = [{ id: entry, imports: importsOf(entry).values() }];
  for (let top = trail.at(-1); top; top = trail.at(-1)) {
    const { value: id } = top.imports.next();
    if (id === undefined) order.push(trail.pop()!.id);
    else if (!seen.has(id)) {
      seen.add(id);
      trail.push({ id, imports: importsOf(id).values() });
    }
  }
  return order;
}

function waits(id: string, code: string): boolean {
  return /\bawait\b/.test(code) && hasTopLevelAwait(parseSync(id, code).program);
}
