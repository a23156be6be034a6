import { append, reach, remember } from '../memo.js';
import type { Links, Merged, Node } from './merge.js';

/** The code of beans that are loaded together, on the first call of a `Lazy<T>`. */
export interface Chunk {
  /** After its first bean. */
  readonly name: string;
}

export interface Chunks {
  /** The chunk that holds each deferred bean's code. */
  readonly homes: ReadonlyMap<Node, Chunk>;
  /** Its own, and those of the beans that its providers must be able to build at once. */
  neededBy(node: Node): readonly Chunk[];
}

/** Beans that the same set of `Lazy<T>`s reach share a chunk, so no call loads code that it has no use for. */
export function findChunks({ nodes, outside }: Merged): Chunks {
  const isDeferred = (node: Node): boolean => node.deferred === node.branches;
  const loadedWith = (node: Node): Set<Node> =>
    reach([node], (own) => linked(own.links, false).filter(isDeferred));
  const lazyLinks = nodes.some(isDeferred) ? [outside, ...nodes.map((node) => node.links)] : [];
  const roots = new Set(lazyLinks.flatMap((links) => linked(links, true)).filter(isDeferred));

  const reachers = new Map<Node, Node[]>();
  for (const root of roots) for (const node of loadedWith(root)) append(reachers, node, root);
  const bySet = new Map<string, Chunk>();
  const homes = new Map<Node, Chunk>();
  for (const [node, from] of reachers) {
    homes.set(
      node,
      remember(bySet, from.map((root) => root.index).join(), () => ({ name: node.name })),
    );
  }
  return {
    homes,
    neededBy(node) {
      if (!homes.has(node)) return [];
      const hasProvider = [...node.links.keys()].some(
        (need) => need.access === 'provider' || need.role === 'self-call',
      );
      return [...new Set([...(hasProvider ? loadedWith(node) : [node])].map((own) => homes.get(own)!))];
    },
  };
}

function linked(links: Links, lazy: boolean): Node[] {
  return [...links].flatMap(([need, targets]) =>
    (need.access === 'lazy') === lazy ? [...targets.keys()] : [],
  );
}
