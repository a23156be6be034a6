import { afterEach, expect, test, vi } from 'vitest';
import { keyOfArguments } from '../../../dist/starters/cache/keys.js';
import { CacheManager } from '../../../dist/starters/cache/manager.js';
import { createMemoryStore } from '../../../dist/starters/cache/memory-store.js';
import { CacheProperties } from '../../../dist/starters/cache/properties.js';
import { createRandom } from '../../support/random.js';

afterEach(() => vi.useRealTimers());

function createCache(settings = {}, transactions = undefined) {
  const properties = Object.assign(new CacheProperties(), settings);
  const manager = new CacheManager(createMemoryStore(properties), properties, transactions);
  const get = (load, more) => manager.get({ cache: 'c', key: 'k', caller: 'a.find', load, ...more });
  return { manager, get };
}

test("an entry lives as long as its cache's setting, or else its annotation, or else the general setting", async () => {
  vi.useFakeTimers();
  const { manager, get } = createCache({ ttl: 30, caches: { 'top-ten': { ttl: 10 } } });
  expect([manager.ttlOf('topTen', 20), manager.ttlOf('c', 20), manager.ttlOf('c')]).toEqual([10, 20, 30]);
  await get(() => 'first', { ttl: 20 });
  vi.advanceTimersByTime(19);
  expect(await get(() => 'second')).toBe('first');
  vi.advanceTimersByTime(1);
  expect(await get(() => 'second')).toBe('second');
});

test('a call that hangs holds up its key for a minute, not for ever', async () => {
  vi.useFakeTimers();
  const { get } = createCache();
  void get(() => new Promise(() => {}));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(await get(() => 'answer')).toBe('answer');
});

test('a method can call another that has the same cache and key', async () => {
  const { get } = createCache();
  expect(await get(() => get(() => 'inner', { caller: 'b.find' }))).toBe('inner');
});

test('nothing uncommitted is stored, and what others store before the commit is evicted after it', async () => {
  const after = [];
  const transaction = { afterEnd: (work) => after.push(work) };
  let current = transaction;
  const { manager, get } = createCache({}, { currentTransaction: () => current });
  const outside = async (load) => {
    current = undefined;
    return get(load).finally(() => (current = transaction));
  };

  expect([await get(() => 'draft'), await outside(() => 'old'), await get(() => 'unused')]).toEqual([
    'draft',
    'old',
    'old',
  ]);
  await manager.put('c', 'k', undefined, 'new');
  expect([await outside(() => 'old'), await get(() => 'new')]).toEqual(['old', 'new']);
  for (const work of after) await work();
  expect(await outside(() => 'committed')).toBe('committed');
});

test('no read that begins after a change has ended sees what was there before', async () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = createRandom(seed);
    const { manager, get } = createCache();
    const pause = async () => {
      for (let turns = random.int(25); turns > 0; turns--) await undefined;
    };
    let stored = 0;
    let settled = 0;
    const load = async () => {
      const version = stored;
      await pause();
      return version;
    };
    const reader = async () => {
      for (let round = 0; round < 10; round++) {
        const least = settled;
        expect(await get(load), `seed ${seed}`).toBeGreaterThanOrEqual(least);
      }
    };
    const writer = async () => {
      while (stored < 10) {
        await pause();
        stored++;
        await random.pick([
          () => manager.remove('c', 'k'),
          () => manager.clear('c'),
          () => manager.put('c', 'k', undefined, stored),
        ])();
        settled = stored;
      }
    };
    await Promise.all([reader(), reader(), reader(), writer()]);
  }
});

test('different arguments give different keys, and equal ones the same', () => {
  const date = new Date(0);
  const values = [1, '1', 1n, '1n', '1,1', '"1"', '', null, 'null', true, 'true', NaN, date, date.toJSON(), [], [1], [1, 1], [[1], 1], [undefined], {}, { a: 1 }, { a: '1' }, { 'a":1,"b': 1 }, { a: 1, b: 1 }, new Set([1]), new Map([[1, 1]]), new Uint8Array([1])]; // prettier-ignore
  const calls = [[], ...values.flatMap((a) => [[a], [undefined, a], ...values.map((b) => [a, b])])];
  expect(new Set(calls.map(keyOfArguments)).size).toBe(calls.length);
  expect(keyOfArguments([{ a: 1, b: 2, c: undefined }, undefined])).toBe(keyOfArguments([{ b: 2, a: 1 }]));

  const loop = {};
  loop.self = loop;
  expect(() => keyOfArguments([loop])).toThrow('holds itself');
  expect(() => keyOfArguments([new AbortController()])).toThrow('AbortController with no toJSON');
});
