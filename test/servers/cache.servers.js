import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { expectCaching } from '../starters/cache/contract.js';
import { openShop, SHOP } from '../starters/cache/shop.js';
import { createApp } from '../support/app.js';
import { startRedis } from './support/redis.js';

const PASSWORD = 'hunter2/@';
const PATIENTLY = { timeout: 20_000 };

/** The timeout is long unless a test is about it, so that a busy machine is not taken for an outage. */
async function setUp() {
  const server = await startRedis({ password: PASSWORD });
  onTestFinished(() => server.remove());
  const client = new Redis(server.url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  const app = createApp({ 'src/main.ts': SHOP }).build('--minify');
  const open = (env) => openShop(app, { CACHE_REDIS_URL: server.url, CACHE_REDIS_TIMEOUT: '10s', ...env });
  return { server, client, app, open };
}

/** Whether a second read is a hit. */
async function isCaching({ call }) {
  await call('find', 99);
  await call('takeCalls');
  await call('find', 99);
  return (await call('takeCalls')) === 0;
}

test('Redis caches as memory does, under its prefix alone', async () => {
  const { client, open } = await setUp();
  await client.set('shop1:products:1', 'of another application');
  const shop = await open({ CACHE_REDIS_KEY_PREFIX: 'shop[1]:' });
  await expectCaching(shop);
  expect(await client.get('shop1:products:1')).toBe('of another application');

  await shop.call('echo', 'a', 1);
  expect(await client.ttl('shop[1]:echoes:"a",1')).toBeGreaterThan(3500);
  expect(await client.ttl('shop[1]:products:3')).toBe(-1);

  // Bytes that cannot be read are a miss, and are replaced.
  await client.set('shop[1]:products:99', 'rubbish');
  expect(await isCaching(shop)).toBe(true);
  expect(shop.stderr).toBe('');

  expect([await shop.call('formatted'), await shop.call('formatted')]).toEqual(['1.00', '1.00']);
  expect(await shop.close()).toBe(0);
  expect(shop.stderr).toMatch(/^The cache money failed.*an instance of \w+, which has methods\n$/);
});

test("two instances share entries, and one's miss does not undo the other's eviction", async () => {
  const { open } = await setUp();
  const [one, two] = [await open(), await open()];
  await one.call('save', 1, 'old');
  expect([await two.call('find', 1), await two.call('takeCalls')]).toEqual([{ id: 1, name: 'old' }, 0]);

  for (const change of [['evict', 1], ['reset'], ['save', 1, 'new']]) {
    await one.call('evict', 1);
    await one.call('hold');
    const overtaken = one.call('find', 1);
    await expect.poll(() => one.call('takeCalls')).toBe(1);
    await two.call('write', 1, 'new');
    await two.call(...change);
    await one.call('release');
    expect([(await overtaken).name, (await two.call('find', 1)).name]).toEqual(['old', 'new']);
  }
});

test('calls go through while Redis is down, and an eviction that it missed is made up for', async () => {
  const { server, client, open } = await setUp();
  await server.stop();
  const shop = await open();
  expect(await isCaching(shop)).toBe(false);
  await server.start();
  await expect.poll(() => isCaching(shop), PATIENTLY).toBe(true);

  await shop.call('save', 1, 'old');
  await client.save();
  await server.stop('SIGKILL');
  await shop.call('rename', { id: 1, name: 'new' });
  expect((await shop.call('find', 1)).name).toBe('new');
  await server.start();
  await expect.poll(() => isCaching(shop), PATIENTLY).toBe(true);
  expect((await shop.call('find', 1)).name).toBe('new');

  await server.stop();
  expect(await shop.close()).toBe(0);
  expect(shop.stderr).toContain(
    `Redis at 127.0.0.1:${server.port} cannot be used, so calls go to their methods`,
  );
  expect(shop.stderr).not.toContain('hunter2');
});

test('a server that is silent is given up, at start too, and used again when it answers', async () => {
  const { client, open } = await setUp();
  const pid = Number(/process_id:(\d+)/.exec(await client.info('server'))[1]);
  const shop = await open({ CACHE_REDIS_TIMEOUT: '300ms' });
  await expect.poll(() => isCaching(shop), PATIENTLY).toBe(true);
  process.kill(pid, 'SIGSTOP');
  try {
    // Had each waited for the timeout, the test would run out of time.
    for (let id = 0; id < 1000; id++) await shop.call('find', id);
    expect(await shop.call('takeCalls')).toBe(1000);
    expect(await isCaching(await open({ CACHE_REDIS_TIMEOUT: '300ms' }))).toBe(false);
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  await expect.poll(() => isCaching(shop), PATIENTLY).toBe(true);
});

test('a wrong password is reported, and a malformed URL fails the start; neither is shown', async () => {
  const { server, app, open } = await setUp();
  const shop = await open({ CACHE_REDIS_URL: server.url.replace('hunter2', 'hunter3') });
  expect(await isCaching(shop)).toBe(false);
  await shop.close();
  expect(shop.stderr).toMatch(/^Redis at \S+ cannot be used.*WRONGPASS[^\n]*\n$/);

  const { status, stderr } = app.start({ env: { CACHE_REDIS_URL: server.url.replace('redis', 'http') } });
  expect(status).toBe(1);
  expect(stderr).toContain('cache.redis.url: is not a URL such as redis://');
  expect(stderr + shop.stderr).not.toContain('hunter');
});
