import { expect, test } from 'vitest';
import { sortAutoConfigurations } from '../../dist/compiler/definitions/auto-configuration/sort.js';
import { createRandom } from '../support/random.js';

function sort(classes, selected = Object.keys(classes)) {
  const describe = (name) => classes[name] && { order: 0, before: [], after: [], ...classes[name] };
  return sortAutoConfigurations(selected, describe);
}

test('sorts by code units, then by order', () => {
  expect(sort({ a: {}, B: {}, z: { order: -1 }, A: { order: 1 } }).sorted).toEqual(['z', 'B', 'a', 'A']);
});

test('pulls predecessors forward, in list order, whatever their own order', () => {
  const classes = { a: { after: ['d', 'c'] }, b: {}, c: { order: 9 }, d: {}, e: { before: ['a'] } };
  expect(sort(classes).sorted).toEqual(['d', 'e', 'c', 'a', 'b']);
});

test('a class that is not selected passes constraints on, and an unknown one does not', () => {
  const classes = { a: { after: ['link'] }, link: { after: ['b'] }, b: {} };
  expect(sort(classes, ['a', 'b']).sorted).toEqual(['b', 'a']);
  expect(sort({ a: { after: ['gone'] }, b: { before: ['gone'] } }).sorted).toEqual(['a', 'b']);
});

test('gives a cycle without the path that led to it', () => {
  const classes = { a: { after: ['b'] }, b: { after: ['c'], before: ['c'] }, c: {} };
  expect(sort(classes)).toEqual({ cycle: ['b', 'c', 'b'] });
});

test('a long chain needs no deep stack', () => {
  const chain = Array.from({ length: 20_000 }, (_, index) => [`c${index}`, { after: [`c${index + 1}`] }]);
  expect(sort(Object.fromEntries(chain)).sorted[0]).toBe('c19999');
});

test('respects every before and after, or reports a real cycle', () => {
  const random = createRandom(2);
  let cycles = 0;
  for (let round = 0; round < 1000; round++) {
    const names = [...'abcdefghij'].slice(0, 2 + random.int(9));
    const others = (name) => names.filter((other) => other !== name && random.chance(0.08));
    const classes = Object.fromEntries(
      names.map((name) => [name, { order: random.int(3), before: others(name), after: others(name) }]),
    );
    const follows = (a, b) => classes[a].after.includes(b) || classes[b].before.includes(a);
    const selected = random.shuffle(names.filter(() => random.chance(0.8)));
    const { sorted, cycle } = sort(classes, selected);
    if (cycle) {
      cycles += 1;
      expect(cycle.length).toBeGreaterThan(2);
      expect(cycle.at(-1)).toBe(cycle[0]);
      expect(cycle.slice(1).every((name, index) => follows(cycle[index], name))).toBe(true);
    } else {
      expect(sorted.toSorted()).toEqual(selected.toSorted());
      expect(sorted.some((a, index) => sorted.slice(index).some((b) => follows(a, b)))).toBe(false);
      expect(sort(classes, selected.toReversed()).sorted).toEqual(sorted);
    }
  }
  expect(cycles).toBeGreaterThan(50);
  expect(cycles).toBeLessThan(950);
});
