/** Which of a graph's beans one entry point keeps, and which of them it builds at start. */
import { allTargets, plays, type Bean, type Link } from '../graph/graph.js';
import { reach } from '../memo.js';

export interface Selection {
  /** In registration order. */
  readonly beans: readonly Bean[];
  /** The handler and the `lookup`s. */
  readonly outside: readonly Link[];
  readonly eager: ReadonlySet<Bean>;
  /** Reached only through `Lazy<T>`, so their code can wait in a chunk. */
  readonly deferred: ReadonlySet<Bean>;
  /** For a slice: why each of its roots is in it. */
  readonly roots: ReadonlyMap<Bean, string> | undefined;
}

export interface SelectionRequest {
  readonly beans: readonly Bean[];
  readonly handler: Link | undefined;
  readonly lazyInit: boolean;
  /** The `lookup`s in the entry's code and in that of these beans. */
  lookupsFor(beans: readonly Bean[]): readonly Link[];
}

export function select(request: SelectionRequest): Selection {
  const slice = request.handler && sliceOf(request, request.handler);
  const beans = slice?.beans ?? withoutUnasked(request);
  const outside = [...(request.handler ? [request.handler] : []), ...request.lookupsFor(beans)];
  const deferred = findDeferred(beans, outside);
  const eager = new Set(beans.filter((bean) => !deferred.has(bean) && isEager(bean, request.lazyInit)));
  return { beans, outside, eager, deferred, roots: slice?.roots };
}

function withoutUnasked({ beans, lookupsFor }: SelectionRequest): readonly Bean[] {
  if (!beans.some(isOnDemand)) return beans;
  const asked = lookupsFor(beans).flatMap((link) => link.targets);
  const kept = reach([...beans.filter((bean) => !isOnDemand(bean)), ...asked], allTargets);
  return beans.filter((bean) => kept.has(bean));
}

/** A bean that the container itself calls is asked for by that. */
function isOnDemand(bean: Bean): boolean {
  const { origin } = bean.definition;
  return origin.kind === 'method' && origin.onDemand && !startsItself(bean);
}

function sliceOf(request: SelectionRequest, handler: Link): { beans: Bean[]; roots: Map<Bean, string> } {
  const roots = new Map<Bean, string>();
  const addRoots = (beans: readonly Bean[], why: string): void => {
    for (const bean of beans) if (!roots.has(bean)) roots.set(bean, why);
  };
  addRoots(handler.targets, 'it is the handler');
  addRoots(
    request.beans.filter((bean) => bean.definition.eager),
    'it is @Eager',
  );
  for (;;) {
    const size = roots.size;
    const kept = reach(roots.keys(), allTargets);
    const beans = request.beans.filter((bean) => kept.has(bean));
    const publisher = beans.find(canPublish);
    if (publisher)
      addRoots(request.beans.filter(isListener), `it listens, and ${publisher.name} can publish`);
    addRoots(
      request.lookupsFor(beans).flatMap((link) => link.targets),
      'a lookup asks for it',
    );
    if (roots.size === size) return { beans, roots };
  }
}

function findDeferred(beans: readonly Bean[], outside: readonly Link[]): Set<Bean> {
  const isLazy = (link: Link): boolean => link.need.access === 'lazy';
  if (!outside.some(isLazy) && !beans.some((bean) => bean.links.some(isLazy))) return new Set();
  const targets = (links: readonly Link[]): Bean[] => links.flatMap((link) => link.targets);
  const asked = new Set(targets([...outside, ...beans.flatMap((bean) => bean.links)].filter(isLazy)));
  const behind = reach(asked, allTargets);

  const roots = [
    ...beans.filter((bean) => !behind.has(bean) || startsItself(bean)),
    ...targets(outside.filter((link) => !isLazy(link))),
  ];
  // In a loop that a Lazy breaks, every bean is behind it, and yet one of them has to ask.
  let reached = reach([...roots, ...targets(outside)], allTargets);
  for (const bean of [...beans.filter((own) => !asked.has(own)), ...beans]) {
    if (reached.has(bean)) continue;
    roots.push(bean);
    reached = reach([...reached, bean], allTargets);
  }
  const main = reach(roots, (bean) => targets(bean.links.filter((link) => !isLazy(link))));
  return new Set(beans.filter((bean) => !main.has(bean)));
}

/** Whether the container itself calls the bean, so that nothing need ask for it. */
function startsItself(bean: Bean): boolean {
  const roles = ['Lifecycle', 'ApplicationRunner', 'CommandLineRunner', 'BeanPostProcessor'];
  const { eager, origin } = bean.definition;
  return (
    eager ||
    origin.kind === 'bootstrap' ||
    bean.via.how === 'root' ||
    isListener(bean) ||
    roles.some((role) => plays(bean, role))
  );
}

function isEager(bean: Bean, lazyInit: boolean): boolean {
  const { scope, eager, lazy, origin } = bean.definition;
  if (scope !== 'singleton') return false;
  if (eager || plays(bean, 'BeanPostProcessor')) return true;
  // A product is made on first use, as in Spring, unless a synchronous `get` could not wait for it.
  return !lazy && !lazyInit && (origin.kind !== 'product' || bean.blueprint.creationWaits);
}

function isListener(bean: Bean): boolean {
  return bean.blueprint.listeners.length > 0;
}

function canPublish(bean: Bean): boolean {
  return bean.blueprint.injections.some(
    (injection) => injection.kind === 'supplied' && injection.name === 'EventPublisher',
  );
}
