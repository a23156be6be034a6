// What a team gets wrong in its first week, and must hear of.
import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';
import { PEERS, webApp } from '../web/support.js';

const ACTUATOR = "import { EnableActuator, type HealthIndicator } from 'prewire/actuator';";
const NO_SERVER = { SERVER_PORT: '-1' };

test('a filter or an indicator without its interface is reported', () => {
  const filter = 'filter(exchange: WebExchange, next: () => Promise<Response>) { return next(); }';
  const health = "health() { return { status: 'UP' as const }; }";
  const app = webApp(
    `${ACTUATOR}
    @Component() class Guard { ${filter} }
    @Component() class Stamp implements WebFilter { ${filter} }
    @Component() class Search { filter(words: string[], limit: number) {} }
    @Component() class DiskHealthIndicator { ${health} }
    @Component() class MailHealthIndicator implements HealthIndicator { ${health} }`,
    { on: '@EnableActuator()' },
  );
  expect(app.cli('check').stderr.match(/warning\[.*/g)).toEqual([
    expect.stringMatching(/idle-filter.*through Guard/),
    expect.stringMatching(/idle-health-indicator.*DiskHealthIndicator/),
  ]);
});

test('a port for the actuator is refused, in the build and at start', () => {
  const app = webApp(ACTUATOR, { on: '@EnableActuator()' });
  expect(app.cli('check', '--set', 'management.server.port=9001').stderr).toContain(
    'error[unsupported-property]',
  );
  const { stderr } = app.build().start({ env: { ...NO_SERVER, MANAGEMENT_SERVER_PORT: '9001' } });
  expect(stderr).toMatch(/frozen-condition[^]*management\.server\.port/);
});

test("everyday class names are free, and a Caches of one's own leaves the annotations working", () => {
  const app = webApp(
    `${ACTUATOR}
    import { lookup } from 'prewire';
    import { Cacheable, EnableCaching, type Caches } from 'prewire/cache';
    import type { Logger } from 'prewire/logging';
    @Service() class CacheManager implements Caches { async evict() {} async clear() {} }
    @Service() class HealthChecks { @Cacheable('dice') async roll() { return Math.random(); } }
    @Service() class ApplicationLogger { constructor(readonly log: Logger) {} }`,
    {
      on: '@EnableActuator() @EnableCaching()',
      link: [...PEERS, 'pino'],
      end: `const context = await run(App);
        const dice = context.get(HealthChecks);
        console.log(lookup<Caches>(context) instanceof CacheManager, (await dice.roll()) === (await dice.roll()));`,
    },
  );
  expect(app.build().output({ env: { ...NO_SERVER, LOGGING_LEVEL_ROOT: 'off' } })).toEqual(['true true']);
});

test("a starter's own check of a value prints neither frames nor a minified bundle", () => {
  const app = createApp({
    'src/main.ts': `import { Application, run } from 'prewire';
      import { EnableCaching } from 'prewire/cache';
      @Application() @EnableCaching() class App {}
      await run(App);`,
  });
  const { stderr } = app.build('--minify').start({ env: { CACHE_MAX_ENTRIES: '-1' } });
  expect(stderr).toContain('cache.max-entries: is not a whole number');
  expect(stderr).not.toMatch(/main\.mjs|node:internal/);
});

test("a malformed datasource.url is reported without the driver's frames", () => {
  const app = createApp(
    {
      'src/main.ts': `import { Application, run } from 'prewire';
        import type { SqlTemplate } from 'prewire/sql';
        @Application() class App { constructor(readonly sql: SqlTemplate) {} }
        await run(App);`,
    },
    { link: ['pg'] },
  );
  const { stderr } = app.build().start({ env: { DATASOURCE_URL: 'not a URL' } });
  expect(stderr).toContain('invalid-datasource: datasource.url is not of the form');
  expect(stderr).not.toMatch(/^ +at /m);
});

test('the settings of a cache that does not exist are reported at start', () => {
  const app = createApp({
    'src/main.ts': `import { Application, run } from 'prewire';
      import { Cacheable, EnableCaching } from 'prewire/cache';
      @Application() @EnableCaching() class App { @Cacheable('top-ten') async best() {} }
      await run(App);`,
  });
  const { stderr } = app
    .build()
    .start({ env: { CACHE_CACHES_TOPTEN_TTL: '1s', CACHE_CACHES_TOPTWO_TTL: '1s' } });
  expect(stderr).toBe('cache.caches.toptwo is set, but the caches are top-ten\n');
});

test('testFetch says what it lacks, and serves a few controllers once it has that', () => {
  const app = webApp(
    `import { Configuration, EnableAutoConfiguration, Import } from 'prewire';
    @RestController() class Hello { @GetMapping('/') hello() { return 'Hello'; } }
    @EnableAutoConfiguration() class Web {}
    @Configuration() @Import(Hello) class Bare {}
    @Configuration() @Import(Hello, Web) class Slice {}`,
    {
      end: `console.log(await (await testFetch(await run(Slice))('/')).text());
        testFetch(await run(Bare));`,
    },
  );
  const { stdout, stderr } = app.build().start({ env: NO_SERVER });
  expect(stdout).toBe('Hello\n');
  expect(stderr).toContain('Error: testFetch needs the web starter');
});
