/** The part of a network that is laid out. Its size is bounded, since layout takes far more than linear time. */
import type { BeanDescription } from '../../../compiler/report/description.js';
import { farEnd, type Arrow, type Direction, type Network } from '../network.js';

const WHOLE = { beans: 50, arrows: 100 };

/** How many beans a neighbourhood has at most on either side, one step away and two. */
const RING_SIZES = [12, 10];

export interface Excerpt {
  readonly beans: readonly BeanDescription[];
  readonly arrows: readonly Arrow[];
  /** How many arrows that lead further out are not drawn. */
  readonly omitted: readonly { bean: BeanDescription; direction: Direction; count: number }[];
}

export function isSmall({ beans, arrows }: Network): boolean {
  return beans.length <= WHOLE.beans && arrows.length <= WHOLE.arrows;
}

export function whole({ beans, arrows }: Network): Excerpt {
  return { beans, arrows, omitted: [] };
}

export function neighbourhood(network: Network, centre: BeanDescription): Excerpt {
  const beans = new Set([centre]);
  const arrows = new Set<Arrow>();
  const sides = (['dependencies', 'dependents'] as const).map((direction) => ({
    direction,
    rings: [[centre]],
  }));
  for (const size of RING_SIZES) {
    for (const { direction, rings } of sides) {
      const outwards = inTurns(rings.at(-1)!.map((bean) => network.arrowsOf(bean, direction)));
      const candidates = new Set(outwards.map((arrow) => farEnd(arrow, direction)));
      const ring = [...candidates].filter((bean) => !beans.has(bean)).slice(0, size);
      for (const bean of ring) beans.add(bean);
      for (const arrow of outwards) {
        const end = farEnd(arrow, direction);
        if (ring.includes(end) || end === centre) arrows.add(arrow);
      }
      rings.push(ring);
    }
  }
  const omitted = sides.flatMap(({ direction, rings }) =>
    rings.flat().map((bean) => {
      const count = network.arrowsOf(bean, direction).filter((arrow) => !arrows.has(arrow)).length;
      return { bean, direction, count };
    }),
  );
  return { beans: [...beans], arrows: [...arrows], omitted: omitted.filter(({ count }) => count > 0) };
}

/** The first of each list, then the second of each, so that one bean's many arrows don't crowd out the others'. */
function inTurns(lists: readonly (readonly Arrow[])[]): Arrow[] {
  return lists
    .flatMap((list) => list.map((arrow, turn) => ({ arrow, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ arrow }) => arrow);
}
