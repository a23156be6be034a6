// The example's bundle, with nothing beside it and two variables set.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Redis } from 'ioredis';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createRandom } from '../support/random.js';
import { copyExample, serve } from './support/example.js';
import { PASSWORD, query, startPostgres } from './support/postgres.js';
import { startRedis } from './support/redis.js';

const PATIENT = { timeout: 30_000, interval: 100 };
const deployed = fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-deployed-'));
let postgres, redis;

beforeAll(async () => {
  [postgres, redis] = [await startPostgres(), await startRedis()];
});
afterAll(async () => {
  await Promise.all([postgres?.remove(), redis?.remove()]);
  fs.rmSync(deployed, { recursive: true, force: true });
});

/** Instances that start at once on a new database and an empty Redis. */
async function deploy(count, env) {
  const dist = path.join(deployed, 'dist');
  if (!fs.existsSync(dist)) fs.cpSync(copyExample().build().path('dist'), dist, { recursive: true });
  await redis.stop();
  await redis.start();
  const url = await postgres.createDatabase();
  const start = () => serve(deployed, { DATASOURCE_URL: url, CACHE_REDIS_URL: redis.url, ...env });
  return { url, instances: await Promise.all(Array.from({ length: count }, start)) };
}

const orderOf = (quantities, customer = 'ada@example.com') => ({
  customer,
  lines: Object.entries(quantities).map(([sku, quantity]) => ({ sku, quantity })),
});

async function stockOf(url) {
  const rows = await query(url, 'select sku, stock from products');
  return Object.fromEntries(rows.map(({ sku, stock }) => [sku, stock]));
}

test('two instances take 1,000 orders at once, sell no item twice and lose no order', async () => {
  // Nothing is to be refused for waiting, however slow the machine.
  const { url, instances } = await deploy(2, { DATASOURCE_POOL_CONNECTION_TIMEOUT: '0' });
  const before = await stockOf(url);
  const random = createRandom(1);
  const requests = Array.from({ length: 1000 }, (_, n) => {
    const skus = random
      .shuffle(['coffee', 'filters', ...(n % 20 ? [] : ['grinder'])])
      .slice(0, 1 + random.int(2));
    return orderOf(
      Object.fromEntries(skus.map((sku) => [sku, 1 + random.int(2)])),
      `customer${n}@example.com`,
    );
  });
  const answers = await Promise.all(requests.map((request, n) => instances[n % 2].post('/orders', request)));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201, 409]));
  expect(new Set(answers.flatMap(({ status }, n) => (status === 201 ? n % 2 : []))).size).toBe(2);

  // The database has the orders that were accepted, whole, and no others.
  const bySku = (a, b) => a.sku.localeCompare(b.sku);
  const accepted = requests
    .flatMap(({ customer, lines }, n) =>
      answers[n].status === 201 ? { id: answers[n].body.id, customer, lines: lines.toSorted(bySku) } : [],
    )
    .sort((a, b) => a.id - b.id);
  const stored = await query(
    url,
    `select id, customer, json_agg(json_build_object('sku', sku, 'quantity', quantity) order by sku) as lines
     from orders left join order_lines on order_id = id group by id order by id`,
  );
  expect(stored).toEqual(accepted);

  // Every item is either sold once or still there, and no order was refused that the rest could have filled.
  const left = { ...before };
  for (const { sku, quantity } of accepted.flatMap(({ lines }) => lines)) left[sku] -= quantity;
  expect(await stockOf(url)).toEqual(left);
  const fillable = ({ lines }) => lines.every(({ sku, quantity }) => quantity <= left[sku]);
  expect(requests.filter((request, n) => answers[n].status === 409 && fillable(request))).toEqual([]);

  for (const instance of instances) {
    for (const sku in left) expect((await instance.get(`/products/${sku}`)).body.stock).toBe(left[sku]);
  }
  expect(await query(url, "select pid from pg_stat_activity where state like 'idle in%'")).toEqual([]);
});

test('instances share the cache, and go on without it', async () => {
  const { url, instances } = await deploy(2);
  const [first, second] = instances;
  const coffee = async (instance) => (await instance.get('/products/coffee')).body;
  const client = new Redis(redis.url);
  onTestFinished(() => client.disconnect());
  const { name } = await coffee(first);
  await expect.poll(() => client.keys('*coffee*'), PATIENT).not.toEqual([]);
  client.disconnect();
  await query(url, "update products set name = 'Renamed'");
  expect((await coffee(second)).name).toBe(name);
  await first.post('/orders', orderOf({ coffee: 1 }));
  expect(await coffee(second)).toMatchObject({ name: 'Renamed', stock: 399 });

  await redis.stop();
  expect((await first.post('/orders', orderOf({ coffee: 1 }))).status).toBe(201);
  expect((await coffee(second)).stock).toBe(398);
});

test('two instances put the stock of each expired order back once', async () => {
  const { url, instances } = await deploy(2, { ORDERS_EXPIRY_INTERVAL: '50ms' });
  const before = await stockOf(url);
  const order = orderOf({ coffee: 2, filters: 1 });
  await Promise.all(Array.from({ length: 40 }, (_, n) => instances[n % 2].post('/orders', order)));
  expect((await stockOf(url)).coffee).toBe(before.coffee - 80);
  await query(url, "update orders set placed_at = placed_at - interval '1 hour'");
  await expect
    .poll(() => query(url, 'select distinct status from orders'), PATIENT)
    .toEqual([{ status: 'expired' }]);
  await Promise.all(instances.map((instance) => instance.stop()));
  expect(await stockOf(url)).toEqual(before);
});

test.each([
  ['shut down', 'SIGINT'],
  ['stopped dead', 'SIGQUIT'],
])('health goes down and up with a database that is %s, and the process survives', async (_name, signal) => {
  const { instances } = await deploy(1);
  const [service] = instances;
  const health = () => service.get('/actuator/health');
  expect((await health()).body.components.db).toEqual({ status: 'UP', details: { database: 'PostgreSQL' } });
  const { body: order } = await service.post('/orders', orderOf({ coffee: 1 }));

  await postgres.stop(signal);
  try {
    expect(await health()).toMatchObject({ status: 503, body: { components: { db: { status: 'DOWN' } } } });
    expect((await service.get('/actuator/health/readiness')).status).toBe(503);
    expect((await service.get('/actuator/health/liveness')).status).toBe(200);
    expect((await service.post('/orders', orderOf({ coffee: 1 }))).status).toBe(500);
  } finally {
    await postgres.start();
  }
  expect(await health()).toMatchObject({ status: 200, body: { status: 'UP' } });
  expect((await service.post(`/orders/${order.id}/payment`)).body.status).toBe('paid');
  expect(service.output()).not.toContain(PASSWORD);
});

test('an instance that is killed in the middle of an order leaves nothing of it', async () => {
  const { url, instances } = await deploy(2);
  const before = await stockOf(url);
  // The order has taken its stock and written its head when it comes to wait for this lock.
  const blocker = new pg.Client(url);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query('begin; lock table order_lines');
  const lost = instances[0].post('/orders', orderOf({ grinder: 8 })).catch(() => 'no answer');
  const waiting =
    "select 1 from pg_stat_activity where wait_event_type = 'Lock' and query like 'insert into order_lines%'";
  await expect.poll(() => query(url, waiting), PATIENT).toHaveLength(1);
  await instances[0].stop('SIGKILL');
  await blocker.query('rollback');

  expect(await lost).toBe('no answer');
  expect(await stockOf(url)).toEqual(before);
  expect((await instances[1].post('/orders', orderOf({ grinder: 8 }))).status).toBe(201);
  expect(await query(url, 'select count(*)::int from orders')).toEqual([{ count: 1 }]);
});
