/** Prints `describeBeans()`: the beans of the finished wiring, as data. */
import type { Node } from '../../plan/merge.js';
import { relativePath } from '../../paths.js';
import type { Branches } from '../../plan/branches.js';
import { quote } from '../literal.js';
import { array, object } from './layout.js';
import type { ModuleCode } from './module-code.js';

export function printListing(code: ModuleCode): string {
  const item = (text: string, branches: Branches, among: Branches): string =>
    branches === among ? text : `...(${code.when(branches)} ? [${text}] : [])`;
  const describe = (node: Node): string =>
    object([
      `name: ${quote(node.name)}`,
      `type: ${quote(node.definition.type.text)}`,
      `scope: ${quote(node.definition.scope)}`,
      `source: ${quote(sourceOf(code, node))}`,
      `dependencies: ${array([...targetsOf(node)].map(([name, branches]) => item(quote(name), branches, node.branches)))}`,
    ]);
  return array(code.plan.nodes.map((node) => item(describe(node), node.branches, code.plan.all)));
}

function targetsOf({ links }: Node): Map<string, Branches> {
  const targets = new Map<string, Branches>();
  for (const [{ name }, branches] of [...links.values()].flatMap((link) => [...link]))
    targets.set(name, (targets.get(name) ?? 0n) | branches);
  return targets;
}

/** A package's path would differ from machine to machine. */
function sourceOf({ sources }: ModuleCode, { definition: { packaged, location, origin } }: Node): string {
  if (!packaged) return relativePath(sources.root, location.file);
  const made = origin.kind === 'product' ? origin.factory.origin : origin;
  const declaration =
    made.kind === 'class'
      ? made.type.declaration
      : made.kind === 'method'
        ? made.owner.declaration
        : undefined;
  const owner = declaration ?? (made.kind === 'bootstrap' ? made.hook : undefined);
  return owner ? sources.qualifiedName(owner).split('#')[0]! : '';
}
