/**
 * Orders the start. A bean is a plain line of the wiring where the compiler can tell exactly when it
 * is built, and otherwise a slot, which the runtime fills when the bean is begun or asked for.
 */
import { plays } from '../graph/graph.js';
import type { Need } from '../graph/need.js';
import { append } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Branches } from './branches.js';
import type { Node } from './merge.js';

export type Step =
  | { readonly kind: 'build'; readonly node: Node }
  | { readonly kind: 'begin'; readonly node: Node; readonly when: Branches };

export interface Schedule {
  readonly steps: readonly Step[];
  readonly slots: ReadonlySet<Node>;
  /** The bean for which each one is first built. */
  readonly neededBy: ReadonlyMap<Node, Node>;
  /** By configuration class, the `@Bean` methods that give their bean when they are called. */
  readonly fullMethods: ReadonlyMap<ClassDeclaration, readonly Node[]>;
}

export function schedule(nodes: readonly Node[], all: Branches, waits: (node: Node) => boolean): Schedule {
  const scheduler = new Scheduler(nodes, all, waits);
  const eager = nodes.filter((node) => node.eager !== 0n);
  for (const node of eager) if (plays(node, 'BeanPostProcessor')) scheduler.start(node);
  for (const node of eager) scheduler.start(node);
  scheduler.makeSlots(nodes);
  return scheduler;
}

/** Whether the target must exist before the bean is made. A called prototype is made by the call itself. */
export function isImmediate(need: Need, target: Node): boolean {
  return need.access === 'direct' && (need.role !== 'self-call' || target.definition.scope !== 'prototype');
}

class Scheduler implements Schedule {
  readonly steps: Step[] = [];
  readonly slots = new Set<Node>();
  readonly neededBy = new Map<Node, Node>();
  readonly fullMethods = new Map<ClassDeclaration, Node[]>();
  readonly #built = new Set<Node>();
  readonly #begun = new Set<Node>();
  /** Whether there is one combination of switches, with nothing but singletons. */
  readonly #areAllSingle: boolean;
  #isContextHeld = false;

  constructor(
    private readonly nodes: readonly Node[],
    private readonly all: Branches,
    private readonly waits: (node: Node) => boolean,
  ) {
    this.#areAllSingle = all === 1n && nodes.every((node) => node.definition.scope === 'singleton');
    for (const node of nodes) {
      const { origin } = node.definition;
      if (origin.kind === 'method' && origin.full) append(this.fullMethods, origin.configuration, node);
    }
  }

  /** Depth first, on a stack of its own, so that a chain of any length fits. */
  start(root: Node): void {
    if (this.#isStarted(root)) return;
    if (root.eager !== this.all) return this.#begin(root, root.eager);
    const stack: { node: Node; pending: Node[] }[] = [];
    // A cycle is reported elsewhere, and planning goes on so that the other errors are found too.
    const entered = new Set<Node>();
    const enter = (node: Node): void => {
      entered.add(node);
      if (this.slots.has(node) || this.#needsRuntimeOrder(node)) this.#begin(node, this.all);
      else stack.push({ node, pending: targetsOf(node, true).reverse() });
    };
    enter(root);
    for (let top; (top = stack.at(-1));) {
      const next = top.pending.pop();
      if (!next) this.#finish(stack.pop()!.node);
      else if (!this.#isStarted(next) && !entered.has(next)) {
        this.neededBy.set(next, top.node);
        enter(next);
      }
    }
  }

  /** These, and all that they could ask for, become slots unless they are built already. */
  makeSlots(roots: readonly Node[]): void {
    const pending = [...roots];
    for (let node; (node = pending.pop());) {
      if (this.#built.has(node) || this.slots.has(node)) continue;
      this.slots.add(node);
      for (const target of [...targetsOf(node, true), ...this.#askedLater(node)]) pending.push(target);
    }
  }

  #finish(node: Node): void {
    this.makeSlots(this.#askedLater(node));
    if (
      this.slots.has(node) ||
      this.waits(node) ||
      (this.slots.size > 0 && targetsOf(node, true).some((target) => this.slots.has(target)))
    ) {
      return this.#begin(node, this.all);
    }
    this.#built.add(node);
    this.steps.push({ kind: 'build', node });
  }

  #begin(node: Node, when: Branches): void {
    this.makeSlots([node]);
    if (when === this.all) this.#begun.add(node);
    this.steps.push({ kind: 'begin', node, when });
  }

  #isStarted(node: Node): boolean {
    return this.#built.has(node) || this.#begun.has(node);
  }

  /** Fresh instances and switched dependencies interleave with the others in a way that only a run shows. */
  #needsRuntimeOrder(node: Node): boolean {
    if (this.#areAllSingle) return false;
    let isNeeded = false;
    node.links.forEach((targets, need) =>
      targets.forEach((branches, target) => {
        isNeeded ||=
          (target.definition.scope !== 'singleton' || branches !== this.all) && isImmediate(need, target);
      }),
    );
    return isNeeded;
  }

  /** What the bean could ask for as soon as it exists, perhaps before that one's turn. */
  #askedLater(node: Node): readonly Node[] {
    const { injections } = node.blueprint;
    if (
      !this.#isContextHeld &&
      injections.some((own) => own.kind === 'supplied' && own.name === 'ApplicationContext')
    ) {
      this.#isContextHeld = true;
      return this.nodes.filter((other) => other !== node);
    }
    const asked = targetsOf(node, false);
    for (const [need, targets] of this.fullMethods.size > 0 ? node.links : []) {
      if (need.role !== 'argument' && need.role !== 'field') continue;
      for (const {
        definition: { origin },
      } of targets.keys()) {
        if (origin.kind === 'class') asked.push(...(this.fullMethods.get(origin.type.declaration) ?? []));
      }
    }
    return asked;
  }
}

export function targetsOf(node: Node, immediate: boolean): Node[] {
  const found: Node[] = [];
  // This runs several times for each bean, and `for...of` would make a pair of every entry.
  node.links.forEach((targets, need) =>
    targets.forEach((_, target) => isImmediate(need, target) === immediate && found.push(target)),
  );
  return found;
}
