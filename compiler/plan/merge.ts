/** Lays the graphs of all combinations of switches over each other, so that what they share is there once. */
import type { Definition } from '../definitions/definition.js';
import type { Blueprint } from '../graph/blueprint.js';
import type { Bean, Link } from '../graph/graph.js';
import { ROLES, type Need } from '../graph/need.js';
import { append } from '../memo.js';
import { branch, type Branches } from './branches.js';
import type { Selection } from './selection.js';

/** A bean, in every combination that has it. */
export interface Node {
  /** In registration order, which holds within every combination. */
  index: number;
  readonly name: string;
  readonly definition: Definition;
  readonly blueprint: Blueprint;
  branches: Branches;
  eager: Branches;
  deferred: Branches;
  /** In the order in which they are built. */
  links: Links;
}

/** For each need, its targets in registration order, and where each one is a target. */
export type Links = Map<Need, Map<Node, Branches>>;

export interface Merged {
  readonly nodes: readonly Node[];
  readonly outside: Links;
  /** Where each of the needs in `outside` is asked. */
  readonly asked: ReadonlyMap<Need, Branches>;
}

export function merge(selections: readonly Selection[]): Merged {
  const sequence = new Sequence();
  const outside: Links = new Map();
  const asked = new Map<Need, Branches>();
  // The fullest first, so that the others mostly find their beans in place.
  const fullestFirst = [...selections.entries()].sort(([, a], [, b]) => b.beans.length - a.beans.length);
  for (const [index, selection] of fullestFirst) {
    const here = branch(index);
    const nodeOf = sequence.place(selection.beans);
    for (const bean of selection.beans) {
      const node = nodeOf[bean.index]!;
      node.branches = join(node.branches, here);
      if (selection.eager.has(bean)) node.eager = join(node.eager, here);
      if (selection.deferred.has(bean)) node.deferred = join(node.deferred, here);
      addLinks(node.links, bean.links, nodeOf, here);
    }
    addLinks(outside, selection.outside, nodeOf, here);
    for (const { need } of selection.outside) asked.set(need, (asked.get(need) ?? 0n) | here);
  }
  if (selections.length > 1) for (const node of sequence.nodes) node.links = sorted(node.links, true);
  return { nodes: sequence.nodes, outside: sorted(outside, false), asked };
}

/** Most sets have one branch, and each `|` would make a new number for it. */
function join(known: Branches, here: Branches): Branches {
  return known === 0n ? here : known | here;
}

function addLinks(into: Links, links: readonly Link[], nodeOf: readonly Node[], here: Branches): void {
  for (const { need, targets } of links) {
    let merged = into.get(need);
    if (!merged) into.set(need, (merged = new Map()));
    for (const target of targets) {
      const node = nodeOf[target.index]!;
      merged.set(node, join(merged.get(node) ?? 0n, here));
    }
  }
}

function sorted(links: Links, byRole: boolean): Links {
  const entries = [...links];
  if (byRole) entries.sort(([a], [b]) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
  return new Map(
    entries.map(([need, targets]) => [need, new Map([...targets].sort(([a], [b]) => a.index - b.index))]),
  );
}

/** One order of nodes that agrees with every combination's. A bean that changes places gets a second node. */
class Sequence {
  nodes: Node[] = [];
  readonly #byDefinition = new Map<Definition, Node[]>();

  /** Gives the node of each bean, by the bean's index. */
  place(beans: readonly Bean[]): Node[] {
    const nodeOf: Node[] = [];
    const inserted = new Map<number, Node[]>();
    let position = -1;
    for (const { index, name, definition, blueprint } of beans) {
      let node = this.#byDefinition.get(definition)?.find((own) => own.index > position && own.name === name);
      if (node) position = node.index;
      else {
        node = {
          index: -1,
          name,
          definition,
          blueprint,
          branches: 0n,
          eager: 0n,
          deferred: 0n,
          links: new Map(),
        };
        append(this.#byDefinition, definition, node);
        append(inserted, position, node);
      }
      nodeOf[index] = node;
    }
    if (inserted.size > 0) this.#insert(inserted);
    return nodeOf;
  }

  #insert(after: ReadonlyMap<number, Node[]>): void {
    const rest = this.nodes.flatMap((node) => [node, ...(after.get(node.index) ?? [])]);
    this.nodes = (after.get(-1) ?? []).concat(rest);
    this.nodes.forEach((node, index) => (node.index = index));
  }
}
