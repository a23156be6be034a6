import type { ApplicationContext } from 'prewire';
import { SqlTemplate } from 'prewire/sql';
import { replace, runTest } from 'prewire/testing';
import { testFetch } from 'prewire/web';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { OrdersApplication } from '../src/app';
import type { Clock } from '../src/clock';
import type { Mailer } from '../src/notifications/receipts';
import { Expiry } from '../src/orders/expiry';

let context: ApplicationContext;
let now = new Date('2030-01-31T12:00:00Z');
const mails: string[] = [];

beforeAll(async () => {
  context = await runTest(OrdersApplication, {
    // The test of the expiry calls it by hand.
    properties: { 'orders.expiry-interval': '-', 'logging.level.root': 'warn' },
    replace: [
      replace<Clock>({ now: () => now }),
      replace<Mailer>({ send: async (to, text) => void mails.push(`${to}: ${text}`) }),
    ],
  });
});
afterAll(() => context?.close());

async function call(method: string, path: string, body?: object) {
  const headers = { 'content-type': 'application/json' };
  const response = await testFetch(context)(path, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, body: await response.json() };
}

function order(quantities: Record<string, number>) {
  const lines = Object.entries(quantities).map(([sku, quantity]) => ({ sku, quantity }));
  return call('POST', '/orders', { customer: 'ada@example.com', lines });
}

const stockOf = async (sku: string): Promise<number> => (await call('GET', `/products/${sku}`)).body.stock;

test('an order takes stock, is paid once, and gets a receipt', async () => {
  const before = await stockOf('coffee');
  const { status, body } = await order({ coffee: 12 });
  expect(body).toMatchObject({ status: 'reserved', total: 16416, placedAt: now.toISOString() });
  expect(status).toBe(201);
  expect(await stockOf('coffee')).toBe(before - 12);

  expect((await call('POST', `/orders/${body.id}/payment`)).body.status).toBe('paid');
  expect((await call('POST', `/orders/${body.id}/payment`)).status).toBe(409);
  expect(mails.splice(0)).toEqual([`ada@example.com: Order ${body.id} comes to 164.16, by card`]);
});

test('an order that cannot have one of its lines takes nothing', async () => {
  const before = await stockOf('coffee');
  expect((await order({ coffee: 1, grinder: 9 })).status).toBe(409);
  expect((await order({ coffee: 1, tea: 1 })).status).toBe(404);
  expect((await call('GET', '/products')).body[0]).toMatchObject({ sku: 'coffee', stock: before });
});

test('a bad request is told what is wrong', async () => {
  const { status, body } = await order({ coffee: 0 });
  expect(status).toBe(400);
  expect(body.errors).toMatchObject([{ field: 'lines[0].quantity' }]);
  expect((await call('GET', '/orders/99999999999')).status).toBe(404);
});

test('an order whose card is declined stays reserved until it expires', async () => {
  const { id } = (await order({ grinder: 6 })).body;
  expect((await call('POST', `/orders/${id}/payment`)).status).toBe(402);
  await context.get(Expiry).sweep();
  expect((await call('GET', `/orders/${id}`)).body.status).toBe('reserved');
  expect(await stockOf('grinder')).toBe(2);

  now = new Date(now.getTime() + 16 * 60_000);
  await context.get(Expiry).sweep();
  expect((await call('GET', `/orders/${id}`)).body.status).toBe('expired');
  expect(await stockOf('grinder')).toBe(8);
  expect(mails).toEqual([]);
});

test('a product comes from the cache until an order changes it', async () => {
  const nameOf = async (): Promise<string> => (await call('GET', '/products/filters')).body.name;
  const before = await nameOf();
  await context.get(SqlTemplate).execute`update products set name = 'Renamed' where sku = 'filters'`;
  expect(await nameOf()).toBe(before);
  await order({ filters: 1 });
  expect(await nameOf()).toBe('Renamed');
});
