import { expect, test } from 'vitest';
import { dataTests } from './data-tests.js';
import { useBank } from './support.js';

const bank = useBank(() => ({ DATASOURCE_URL: ' ' }));

dataTests(bank);

test('a second transaction inside the first is refused, where it would wait for ever', async () => {
  const nested = bank.teller.required(() => bank.teller.apart(async () => {}));
  await expect(nested).rejects.toThrow(/^transaction-conflict: 'requires-new' .* embedded database has one/);
});

test('a released connection is of no more use, and frees one turn only', async () => {
  const first = await bank.sqlDataSource.connect();
  const order = [];
  const waiting = ['second', 'third'].map(async (name) => {
    const connection = await bank.sqlDataSource.connect();
    order.push(`${name} in`);
    await connection.query('select 1');
    order.push(`${name} out`);
    connection.release();
  });
  first.release();
  first.release();
  await expect(first.query('select 1')).rejects.toThrow('has been released');
  await Promise.all(waiting);
  expect(order).toEqual(['second in', 'second out', 'third in', 'third out']);
});
