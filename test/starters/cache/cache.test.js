import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';
import { expectCaching } from './contract.js';
import { openShop, SHOP } from './shop.js';

const IMPORTS = `import { Application, Around, Service, run, type Interceptor, type Invocation } from 'prewire';
import { CacheEvict, CachePut, Cacheable, EnableCaching, type CacheStore } from 'prewire/cache';`;

test('results are kept in memory, as the settings at start say', async () => {
  const app = createApp({ 'src/main.ts': SHOP }).build();
  // So the chunk of the Redis client cannot have been loaded.
  const chunks = fs.readdirSync(app.path('dist')).filter((name) => /redis.*\.mjs$/.test(name));
  expect(chunks).toHaveLength(1);
  fs.rmSync(app.path(`dist/${chunks[0]}`));
  const shop = await openShop(app, { CACHE_REDIS_URL: '' });
  await expectCaching(shop);
  expect([await shop.close(), shop.stderr]).toEqual([0, '']);

  const { call } = await openShop(app, { CACHE_MAX_ENTRIES: '2', CACHE_CACHES_ECHOES_TTL: '0' });
  for (const id of [1, 2, 1, 3, 1]) await call('find', id);
  expect(await call('takeCalls')).toBe(3);
  for (const method of ['find', 'echo', 'echo']) await call(method, 2);
  expect(await call('takeCalls')).toBe(3);

  expect(app.start({ env: { CACHE_MAX_ENTRIES: '-1' } }).stderr).toContain(
    'cache.max-entries: is not a whole number',
  );
});

test("the application's own store is used, and a hit still passes its interceptors", () => {
  const app = createApp({
    'src/main.ts': `${IMPORTS}
      @Service() class Own implements CacheStore {
        get(cache: string, key: string) { console.log('get', cache, key); return key.includes('hit') ? { value: 'kept' } : undefined; }
        set(cache: string, key: string, value: unknown, ttl?: number) { console.log('set', value, ttl); throw new Error('full'); }
        delete() {}
        clear() {}
      }
      @Service() class Guard implements Interceptor { intercept(call: Invocation) { console.log('guard'); return call.proceed(); } }
      @Service() class Pages {
        @Cacheable({ name: 'pages', key: 'page:#{ path }:#{query?.size}', ttl: '1m' }) @Around(Guard)
        read(path: string, query?: { size: number }): Promise<string> { return Promise.resolve('fresh'); }
      }
      @Application() @EnableCaching() class App {}
      const pages = (await run(App)).get(Pages);
      console.log(await pages.read('hit', { size: 2 }), await pages.read('miss', { size: 3 }));`,
  });
  const { lines, stderr } = app.build().start();
  expect(lines).toEqual([
    'guard',
    'get pages page:"hit":2',
    'guard',
    'get pages page:"miss":3',
    'set fresh 60000',
    'kept fresh',
  ]);
  expect(stderr).toBe('The cache pages failed, so the call went on without it: full\n');
  expect(fs.readdirSync(app.path('dist'))).toEqual(['main.mjs', 'main.mjs.map']);
  expect(app.read('dist/main.mjs')).not.toContain('MemoryStore');
});

test('every mistake is reported by one build, at its method', () => {
  const keyed = (key, rest) => `@Cacheable({ name: 'a', key: '${key}' }) async ${rest} {}`;
  const mistakes = [
    [keyed('#{idd}', 'a(id: number)'), 'invalid-cache-key', 'names no parameter: idd'],
    [keyed('#{order.nmae}', 'b(order?: Order)'), 'invalid-cache-key', 'Order lacks: nmae'],
    [keyed('#{id.x}', 'c(id: number)'), 'invalid-cache-key', 'number lacks: x'],
    [keyed('#id', 'd(id: number)'), 'invalid-cache-key', 'no part of'],
    [keyed('${id}', 'e(id: number)'), 'invalid-cache-key', 'no part of'],
    [keyed('id', 'f(id: number)'), 'invalid-cache-key', 'same text for every call'],
    [keyed('#{x}#{y}', 'g(x: number, y: number)'), 'invalid-cache-key', 'nothing between'],
    [keyed('#{id + 1}', 'h(id: number)'), 'invalid-cache-key', 'no name'],
    [keyed('#{result}', 'i()'), 'invalid-cache-key', 'before there is a result'],
    [keyed('#{ids}', 'j(...ids: number[])'), 'invalid-cache-key', 'rest parameter'],
    [
      "@CachePut({ name: 'a', key: '#{result.di}' }) k(): Promise<Order> { throw 1; }",
      'invalid-cache-key',
      'lacks: di',
    ],
    ["@Cacheable('a') l(): number { return 1; }", 'invalid-cached-method', 'return a promise'],
    ["@Cacheable('a') async #m() {}", 'invalid-cached-method', 'cannot be intercepted'],
    ["@Cacheable('a b') async n() {}", 'invalid-cache-options', "the name 'a b'"],
    ["@Cacheable({ name: 'a', ttl: 'long' }) async o() {}", 'invalid-cache-options', "the ttl 'long'"],
    ["@CacheEvict({ name: 'a', key: 'k', allEntries: true }) async p() {}", 'invalid-cache-options', 'both'],
  ];
  const app = createApp({
    'src/main.ts': `${IMPORTS}\ninterface Order { id: number; name: string }
      @Service() class A {\n${mistakes.map(([code]) => code).join('\n')}\n}
      @Application() @EnableCaching() class App {}\nawait run(App);`,
  });
  expect(app.cli('check').stderr.match(/^\S+ error\[.*/gm)).toEqual(
    mistakes.map(([, code, text], at) =>
      expect.stringMatching(new RegExp(`^src/main.ts:${at + 5}:\\d+ error\\[${code}\\].*${text}`)),
    ),
  );
});

test('@Cacheable without @EnableCaching is an error', () => {
  const app = createApp({
    'src/main.ts': `${IMPORTS}
      @Service() class Pages { @Cacheable('pages') async read() {} }
      @Application() class App {}\nawait run(App);`,
  });
  expect(app.cli('check').stderr).toMatch(/error\[caching-not-enabled\][^]*@EnableCaching\(\)/);
});
