import { DataSource, SqlTemplate } from 'prewire/sql';
import { replace, runTest } from 'prewire/testing';
import { expect, test, vi } from 'vitest';
import { Accounts, App, Bank } from './app';

test('mappers and transactions run on the embedded database', async () => {
  await using context = await runTest(App);
  await context.get(Bank).transfer('Ada', 'Grace', 30);
  await expect(context.get(Bank).transfer('Ada', 'Grace', 500)).rejects.toThrow('check');
  expect(await context.get(Accounts).balance('Grace')).toBe(30);
  expect(context.has(SqlTemplate)).toBe(true);
});

test('a mapper and the data source can be replaced', async () => {
  const query = vi.fn(async (_text: string) => ({ rows: [], rowCount: 0, command: 'COMMIT', fields: [] }));
  const dataSource = { connect: async () => ({ query, release() {} }) };
  const accounts = { add: vi.fn(), balance: vi.fn() };
  await using context = await runTest(App, {
    replace: [replace<DataSource>(dataSource), replace<Accounts>(accounts)],
  });
  await context.get(Bank).transfer('Ada', 'Grace', 30);
  expect(context.get(DataSource)).toBe(dataSource);
  expect(accounts.add.mock.calls).toEqual([
    ['Grace', 30],
    ['Ada', -30],
  ]);
  expect(query.mock.calls.join()).not.toMatch(/accounts/);
});
