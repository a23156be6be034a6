import { expect, test } from 'vitest';
import { Network } from '../../cli/graph/network.ts';
import { neighbourhood, whole } from '../../cli/graph/page/excerpt.ts';
import { arrange } from '../../cli/graph/page/layout.ts';
import { createRandom } from '../support/random.js';

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);

/** With cycles and loops, which `Provider` and `Lazy` allow. */
function randomNetwork(random, size, mostNeeds) {
  const needs = () =>
    Array.from({ length: random.int(mostNeeds + 1) }, () => ({ bean: `b${random.int(size)}` }));
  return new Network(
    Array.from({ length: size }, (_, index) => ({ id: `b${index}`, dependencies: needs() })),
  );
}

function expectTidy({ beans, arrows }, random) {
  const size = () => ({ width: 40 + random.int(150), height: random.pick([30, 42]) });
  const links = arrows
    .filter(({ from, to }) => from !== to)
    .map(({ from, to }) => ({
      from: beans.indexOf(from),
      to: beans.indexOf(to),
      caption: random.chance(0.2) ? size() : undefined,
    }));
  const { boxes, routes } = arrange(beans.map(size), links, random.pick(['x', 'y']));
  const apart = (a, b) =>
    Math.abs(a.x - b.x) >= (a.width + b.width) / 2 || Math.abs(a.y - b.y) >= (a.height + b.height) / 2;
  expect(boxes.filter((a) => boxes.some((b) => a !== b && !apart(a, b)))).toEqual([]);
  expect(routes.filter(({ path }) => !/^[MQ\d. e-]+$/.test(path))).toEqual([]);
}

test('a small network is laid out with no box over another', () => {
  for (const random of SEEDS.map(createRandom))
    expectTidy(whole(randomNetwork(random, 1 + random.int(15), 3)), random);
});

test('a neighbourhood is bounded, and draws or counts every arrow of its centre', () => {
  for (const random of SEEDS.map(createRandom)) {
    const network = randomNetwork(random, 2 + random.int(200), random.pick([2, 5, 30]));
    const centre = random.pick(network.beans);
    const excerpt = neighbourhood(network, centre);
    expect(excerpt.beans.length).toBeLessThanOrEqual(45);
    for (const [direction, end] of Object.entries({ dependencies: 'from', dependents: 'to' })) {
      const drawn = excerpt.arrows.filter((arrow) => arrow[end] === centre).length;
      const omitted = excerpt.omitted.find((own) => own.bean === centre && own.direction === direction);
      expect(drawn + (omitted?.count ?? 0)).toBe(network.arrowsOf(centre, direction).length);
    }
    expectTidy(excerpt, random);
  }
});
