// For logging, the actuator, the cache and scheduling, which share these builds.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TSC } from '../../package/typescript.js';
import { createApp, packageRoot } from '../../support/app.js';

const PEERS = ['pino', 'prom-client', 'ioredis', 'croner'];

/** A copy of prewire sees only what the application has installed, where a link sees this repository's packages. */
function installCopy(app) {
  fs.rmSync(app.path('node_modules/prewire'));
  for (const name of ['package.json', 'runtime', 'dist/runtime', 'dist/starters']) {
    fs.cpSync(path.join(packageRoot, name), app.path(`node_modules/prewire/${name}`), { recursive: true });
  }
  return app;
}

test('an application that imports none of them has none of their bytes', () => {
  const app = createApp(
    {
      'src/main.ts': `import { Application, run, type Environment } from 'prewire';
        @Application() class App { constructor(readonly environment: Environment) {} }
        await run(App);`,
    },
    { link: PEERS },
  ).build();
  const { sources } = JSON.parse(app.read('dist/main.mjs.map'));
  expect(sources).toContainEqual(expect.stringContaining('config/environment'));
  expect(
    sources.filter((file) => /starters|listing|converters|pino|prom-client|ioredis|croner/.test(file)),
  ).toEqual([]);
});

test('each missing package is a build error with its install command', () => {
  const app = createApp(
    {
      'application.yml':
        'cache.redis.url: redis://127.0.0.1:1\nmanagement.endpoints.web.exposure.include: prometheus',
      'src/main.ts': `import { Application, run } from 'prewire';
        import { EnableActuator } from 'prewire/actuator';
        import { EnableCaching } from 'prewire/cache';
        import type { Logger } from 'prewire/logging';
        import { EnableScheduling, Scheduled } from 'prewire/scheduling';
        @Application() @EnableActuator() @EnableCaching() @EnableScheduling() class App {
          constructor(readonly log: Logger) {}
          @Scheduled({ cron: '@daily' }) purge() {}
        }
        await run(App);`,
    },
    { link: ['hono', '@hono/node-server'] },
  );
  const { stderr } = installCopy(app).cli('check');
  expect(/npm install (.*)/.exec(stderr)[1].split(' ').sort()).toEqual(PEERS.toSorted());
  expect(stderr).toContain('Failed with 1 error');
});

test('a cache in memory and a fixed rate need no package', () => {
  const app = createApp({
    'src/main.ts': `import { Application, run } from 'prewire';
      import { Cacheable, EnableCaching } from 'prewire/cache';
      import { EnableScheduling, Scheduled } from 'prewire/scheduling';
      @Application() @EnableCaching() @EnableScheduling() class App {
        @Cacheable('dice') async roll() { return Math.random(); }
        @Scheduled({ fixedRate: '1h' }) async tick() { console.log(await this.roll() === await this.roll()); void context.close(); }
      }
      const context = await run(App);`,
  });
  expect(installCopy(app).build().output()).toEqual(['true']);
  expect(app.start({ env: { CACHE_REDIS_URL: 'redis://127.0.0.1:1' } }).stderr).toMatch(
    /frozen-condition.*\n.*cache.redis.url/,
  );
});

test('their public modules load and type-check with no package installed', () => {
  const imports = ['actuator', 'cache', 'logging', 'scheduling'].map(
    (name) => `import * as ${name} from 'prewire/${name}';`,
  );
  const text = `${imports.join('\n')}\nconsole.log(Object.keys({ ...actuator, ...cache, ...logging, ...scheduling }).join());`;
  const app = installCopy(createApp({ 'typed.ts': text, 'plain.js': text }));
  expect(app.node([TSC[7]])).toMatchObject({ stdout: '', status: 0 });
  expect(app.node(['plain.js']).lines).toEqual([
    'EnableActuator,CacheEvict,CachePut,Cacheable,EnableCaching,EnableScheduling,Scheduled',
  ]);
});

test('a root that applies no auto-configuration is told that its annotations do nothing', () => {
  const app = createApp({
    'src/main.ts': `import { Configuration, run } from 'prewire';
      import { EnableActuator } from 'prewire/actuator';
      import { EnableCaching } from 'prewire/cache';
      import { EnableScheduling } from 'prewire/scheduling';
      @Configuration() @EnableActuator() @EnableCaching() @EnableScheduling() class App {}
      await run(App);`,
  });
  const warned = app.cli('check').stderr.match(/(?<=warning\[starter-not-applied\]: )\S+/g);
  expect(warned.sort()).toEqual(['@EnableActuator()', '@EnableCaching()', '@EnableScheduling()']);
});
