// What holds for every store.
import { expect } from 'vitest';

export async function expectCaching({ call }) {
  const calls = () => call('takeCalls');
  const nameOf = async (id) => (await call('find', id))?.name;

  // A result is kept, even when it is undefined, and an error is not.
  await call('write', 1, 'tea');
  expect([await nameOf(1), await nameOf(1), await nameOf(2), await nameOf(2)]).toEqual([
    'tea',
    'tea',
    undefined,
    undefined,
  ]);
  for (let round = 0; round < 2; round++) await expect(call('find', -1)).rejects.toThrow('no such id');
  expect(await calls()).toBe(4);

  await call('save', 2, 'jam');
  await expect(call('rename', { id: 1, name: '' })).rejects.toThrow('no name');
  expect([await nameOf(1), await nameOf(2), await calls()]).toEqual(['tea', 'jam', 0]);
  await call('rename', { id: 1, name: 'green tea' });
  expect([await nameOf(1), await nameOf(2), await calls()]).toEqual(['green tea', 'jam', 1]);
  await expect(call('fail', 1)).rejects.toThrow('failed');
  await call('evict', 2);
  expect([await nameOf(1), await nameOf(2), await calls()]).toEqual(['green tea', 'jam', 2]);

  const data = [
    new Date(0),
    2n ** 70n,
    new Map([['a', new Set([1])]]),
    null,
    { text: 'é\n*', list: [undefined] },
  ];
  expect([await call('echo', ...data), await call('echo', ...data), await calls()]).toEqual([data, data, 1]);
  await expect(call('echoFunction')).rejects.toThrow(
    "invalid-cache-key: shop.echo: a cache's key cannot hold a function",
  );

  await call('reset');
  await call('hold');
  const together = Array.from({ length: 20 }, () => nameOf(1));
  await expect.poll(calls).toBe(1);
  await call('release');
  expect([new Set(await Promise.all(together)), await calls()]).toEqual([new Set(['green tea']), 0]);

  // A miss has read the old name when the change comes, and ends after it.
  for (const change of [['rename', { id: 3, name: 'new' }], ['save', 3, 'new'], ['reset']]) {
    await call('rename', { id: 3, name: 'old' });
    await calls();
    await call('hold');
    const overtaken = nameOf(3);
    await expect.poll(calls).toBe(1);
    await call('write', 3, 'new');
    await call(...change);
    await call('release');
    expect([await overtaken, await nameOf(3)]).toEqual(['old', 'new']);
  }
  await calls();
}
