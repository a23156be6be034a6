import { classOf } from '../../compiler/definitions/definition.js';
import type { EntryPoint } from '../../compiler/analysis/entry-point.js';
import { remember } from '../../compiler/memo.js';
import type { ClassType } from '../../compiler/source/type.js';

/** By a class's name, the methods that a start runs. Classes of one name share theirs, which only costs bytes. */
export type StartMethods = ReadonlyMap<string, ReadonlySet<string>>;

export function startMethods(points: readonly EntryPoint[]): StartMethods {
  const methods = new Map<string, Set<string>>();
  const add = (owner: ClassType | undefined, method: string): void => {
    if (owner) remember(methods, owner.declaration.name, () => new Set()).add(method);
  };
  for (const { plan, handler } of points.map((point) => point.wiring)) {
    for (const { definition, blueprint } of plan.nodes.filter((node) => node.eager !== 0n)) {
      const { origin } = definition;
      if (origin.kind === 'class') add(origin.type, 'constructor');
      if (origin.kind === 'method') add(origin.owner, origin.member.name);
      if (origin.kind === 'product') add(classOf(origin.factory), 'getObject');
      for (const { owner, member } of blueprint.init) add(owner, member.name);
    }
    for (const node of plan.lifecycles.keys()) add(classOf(node.definition), 'start');
    for (const node of plan.runners) add(classOf(node.definition), 'run');
    for (const node of (handler && plan.outside.get(handler))?.keys() ?? []) {
      for (const method of ['constructor', 'handle']) add(classOf(node.definition), method);
    }
  }
  return methods;
}
