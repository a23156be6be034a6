import type { Logger, LoggerFactory } from 'prewire/logging';
import { replace, runTest } from 'prewire/testing';
import { FetchHandler, testFetch, WebServer } from 'prewire/web';
import { expect, test, vi } from 'vitest';
import { App } from './app';
import { Catalog } from './catalog';
import { Products } from './products';

const properties = { 'logging.level.root': 'error' };
const textOf = async (response: Promise<Response>) => (await response).text();

test('routes, caches, schedules and endpoints work, each for its own context', async () => {
  for (let round = 0; round < 2; round++) {
    await using context = await runTest(App, { properties });
    const fetch = testFetch(context);
    expect(await textOf(fetch('/products/1'))).toBe('product 1, search 1');
    expect(await textOf(fetch('/products/1'))).toBe('product 1, search 1');
    expect(context.get(Catalog).searches).toBe(1);
    expect(await textOf(fetch('/actuator/health'))).toContain('UP');
    await expect.poll(() => context.get(Catalog).sweeps).toBe(1);
  }
});

test("the starter knows the application's errors, entities and schemas", async () => {
  await using context = await runTest(App, { properties });
  const fetch = testFetch(context);
  const review = (stars: unknown) =>
    fetch('/reviews', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ stars }),
    });
  const responses = await Promise.all([fetch('/products/10'), review(5), review('many')]);
  expect(responses.map(({ status }) => status)).toEqual([404, 201, 400]);
  expect(context.get(FetchHandler)).toBeInstanceOf(FetchHandler);
});

test('a port is opened only when asked for', async () => {
  await using quiet = await runTest(App, { properties });
  await using open = await runTest(App, {
    properties: { ...properties, 'server.port': 0, 'server.address': '127.0.0.1' },
  });
  expect(quiet.get(WebServer).port).toBeUndefined();
  expect((await fetch(`http://127.0.0.1:${open.get(WebServer).port}/products/1`)).status).toBe(200);
});

test('a stand-in for a service is not cached', async () => {
  const catalog = { find: vi.fn(async () => 'fake'), sweep: vi.fn() };
  await using context = await runTest(App, { properties, replace: [replace<Catalog>(catalog as never)] });
  for (const count of [1, 2]) {
    expect(await textOf(testFetch(context)('/products/1'))).toBe('fake');
    expect(catalog.find).toHaveBeenCalledTimes(count);
  }
});

test('a stand-in for a controller answers its routes', async () => {
  const products = { show: async (id: number) => `fake ${id}` } as Products;
  await using context = await runTest(App, { properties, replace: [replace<Products>(products)] });
  expect(await textOf(testFetch(context)('/products/3'))).toBe('fake 3');
});

test.each([
  ['Logger', (log: Logger) => replace<Logger>(log)],
  ['LoggerFactory', (log: Logger) => replace<LoggerFactory>({ getLogger: () => log })],
])('a stand-in for the %s gets the lines', async (_, replacing) => {
  const log = { warn: vi.fn(), info() {}, debug() {}, error() {} };
  await using context = await runTest(App, { replace: [replacing(log as never)] });
  await context.get(Catalog).find(1);
  expect(log.warn).toHaveBeenCalledWith('searching');
});
