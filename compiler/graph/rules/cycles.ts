import { error, type Diagnostic, type Note } from '../../diagnostics/diagnostic.js';
import { append } from '../../memo.js';
import { directTargets, type Bean, type Link } from '../graph.js';

/** How many steps of a cycle are spelled out. */
const SHOWN_STEPS = 12;

/** One diagnostic for each knot of beans that need each other, showing its shortest loop. */
export function findCycles(beans: readonly Bean[]): Diagnostic[] {
  if (!hasCycle(beans)) return [];
  const edges = beans.map(directTargets);
  return knotsOf(beans, edges).map((knot) => describe(shortestLoop(knot, edges)));
}

/** Takes away beans that nothing needs until none is left. It runs for every combination, so it makes no lists. */
function hasCycle(beans: readonly Bean[]): boolean {
  const dependents = new Uint32Array(beans.length);
  const eachTarget = ({ links }: Bean, visit: (target: Bean) => void): void => {
    for (const { need, targets } of links)
      if (need.access === 'direct') for (const own of targets) visit(own);
  };
  const count = ({ index }: Bean): void => void dependents[index]!++;
  for (const bean of beans) eachTarget(bean, count);
  const free = beans.filter(({ index }) => dependents[index] === 0);
  const release = (bean: Bean): void => void (--dependents[bean.index]! === 0 && free.push(bean));
  for (const bean of free) eachTarget(bean, release);
  return free.length < beans.length;
}

/** Kosaraju's strongly connected components, without recursion. */
function knotsOf(beans: readonly Bean[], edges: readonly Bean[][]): Bean[][] {
  const finished = finishingOrder(beans, edges);
  const dependents = new Map<Bean, Bean[]>();
  for (const bean of beans) for (const target of edges[bean.index]!) append(dependents, target, bean);

  const placed = new Set<Bean>();
  return finished.reverse().flatMap((first) => {
    if (placed.has(first)) return [];
    const knot = [first];
    placed.add(first);
    for (const bean of knot) {
      for (const other of dependents.get(bean) ?? [])
        if (!placed.has(other) && placed.add(other)) knot.push(other);
    }
    const isLoop = knot.length > 1 || edges[first.index]!.includes(first);
    return isLoop ? [knot.sort((a, b) => a.index - b.index)] : [];
  });
}

function finishingOrder(beans: readonly Bean[], edges: readonly Bean[][]): Bean[] {
  const isSeen = new Uint8Array(beans.length);
  const nextEdge = new Uint32Array(beans.length);
  const finished: Bean[] = [];
  for (const root of beans) {
    const stack = isSeen[root.index] ? [] : [root];
    for (let bean; (bean = stack.at(-1));) {
      isSeen[bean.index] = 1;
      const target = edges[bean.index]![nextEdge[bean.index]!++];
      if (!target) finished.push(stack.pop()!);
      else if (!isSeen[target.index]) stack.push(target);
    }
  }
  return finished;
}

function shortestLoop(knot: readonly Bean[], edges: readonly Bean[][]): Bean[] {
  const first = knot[0]!;
  const members = new Set(knot);
  const cameFrom = new Map<Bean, Bean | undefined>([[first, undefined]]);
  const last = (): Bean => {
    for (const bean of cameFrom.keys()) {
      if (edges[bean.index]!.includes(first)) return bean;
      for (const target of edges[bean.index]!)
        if (members.has(target) && !cameFrom.has(target)) cameFrom.set(target, bean);
    }
    return first;
  };
  const loop: Bean[] = [];
  for (let bean: Bean | undefined = last(); bean; bean = cameFrom.get(bean)) loop.push(bean);
  return loop.reverse();
}

function describe(loop: readonly Bean[]): Diagnostic {
  const shown = loop.slice(0, SHOWN_STEPS);
  const steps = shown.map((bean, index) => {
    const next = loop[(index + 1) % loop.length]!;
    return {
      bean,
      next,
      link: bean.links.find(({ need, targets }) => need.access === 'direct' && targets.includes(next))!,
    };
  });
  const names = shown.map((bean) => bean.name);
  if (loop.length > shown.length) names.push(`... ${loop.length - shown.length} more`);
  const notes = steps.map(({ bean, next, link }): Note => ({
    text: `${bean.definition.label} ({at}) ${verb(link)} ${next.definition.label}`,
    location: link.need.location,
  }));
  return error(
    'dependency-cycle',
    steps[0]!.link.need.location,
    `beans need each other: ${[...names, names[0]].join(' -> ')}`,
    {
      notes,
      help: 'inject one of them as Provider<T> or Lazy<T>, or move what they share into a third bean',
    },
  );
}

function verb({ need: { role } }: Link): string {
  if (role === 'owner') return 'is made by';
  if (role === 'self-call') return 'calls';
  if (role === 'interceptor') return 'is intercepted by';
  return role === 'depends-on' ? 'depends on' : 'needs';
}
