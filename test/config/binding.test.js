import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { appWith } from './support.js';

const bundleOf = (app) =>
  fs
    .readdirSync(app.path('dist'), { recursive: true })
    .filter((name) => name.endsWith('.mjs'))
    .map((name) => app.read(`dist/${name}`))
    .join('\n');

test('every kind of type binds, and what no key sets keeps its initialiser', () => {
  const app = appWith(
    `
    enum Mode { Fast = 'f', VerySlow = 's' }
    type Limit = number | 'none';
    interface Tree { name: string; children?: Tree[] }
    interface Options<T> { first: T; second: T }
    class Pool { min = 1; max = 2; get room() { return this.max - this.min; } }
    class Base { inherited = false; }
    @ConfigurationProperties('myApp') class Settings extends Base {
      big!: bigint; wait!: Duration; size!: DataSize; home!: URL; since!: Date;
      mode = Mode.Fast; limit: Limit = 1; retries = 2 + 1; names = ['a']; kept = 'kept';
      tree!: Tree; pools!: Pool[]; tags!: Set<string>; weights!: Map<string, number>;
      some!: Partial<Options<number>>; sides!: Record<'left' | 'right', boolean>;
      inline = { depth: 1, label: 'x' }; absent?: { host: string }; extra: unknown;
      format = (text: string) => text;
      private cache = new WeakMap<object, string>();
    }
    @Application() class App {}
    const s = (await run(App)).get(Settings);
    console.log(JSON.stringify({ ...s, room: s.pools[0].room }, (_, v) =>
      typeof v === 'bigint' ? v + 'n' : v instanceof Set || v instanceof Map ? [...v] : v));`,
    {
      'application.yml': `my-app:
        inherited: yes
        big: 9007199254740993
        wait: 1.5s
        size: 1KB
        home: https://example.com
        since: 2030-01-31
        mode: very-slow
        limit: none
        retries: 7
        names: b, c
        tree: { name: a, children: [{ name: b, children: [{ name: c }] }] }
        pools: [{ max: 9 }]
        tags: [x, x]
        weights: { A: 0.5 }
        some.second: 2
        sides: { left: on, right: off }
        inline.depth: 4
        extra: { list: [1] }`,
    },
  );
  expect(app.cli('check').stderr).not.toContain('warning[');
  expect(JSON.parse(app.build().output()[0])).toEqual({
    inherited: true,
    big: '9007199254740993n',
    wait: 1500,
    size: 1024,
    home: 'https://example.com/',
    since: '2030-01-31T00:00:00.000Z',
    mode: 's',
    limit: 'none',
    retries: 7,
    names: ['b', 'c'],
    kept: 'kept',
    tree: { name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }] },
    pools: [{ min: 1, max: 9 }],
    room: 8,
    tags: ['x'],
    weights: [['A', 0.5]],
    some: { second: 2 },
    sides: { left: true, right: false },
    inline: { depth: 4, label: 'x' },
    extra: { list: ['1'] },
    cache: {},
  });
});

test('a Value converts, may be optional, and reads lists in both forms', () => {
  const app = appWith(
    `
    @Service() class Client {
      @Value('\${client.retries:3}') retries = 0;
      constructor(
        readonly hosts: Value<'\${client.hosts}', string[]>,
        readonly ports: Value<'\${client.ports:1, 2}', number[]>,
        readonly wait: Value<'\${client.wait:2}s', Duration>,
        readonly proxy?: Value<'\${client.proxy}', URL>,
      ) {}
    }
    @Application() class App {}
    const { retries, hosts, ports, wait, proxy } = (await run(App)).get(Client);
    console.log(JSON.stringify([retries, hosts, ports, wait, proxy]));`,
    { 'application.yml': 'client.hosts: [a, b]' },
  ).build();
  expect(app.output()).toEqual(['[3,["a","b"],[1,2],2000,null]']);
  expect(app.output({ env: { CLIENT_HOSTS: 'c', CLIENT_PORTS_0: '9', CLIENT_PROXY: 'http://p' } })).toEqual([
    '[3,["c"],[9],2000,"http://p/"]',
  ]);
});

test("a @Bean's result is bound, and all that fails comes in one error before any bean", () => {
  const app = appWith(`
    class Pool { size = 1; constructor(public host: string) { console.log('made'); } }
    @ConfigurationProperties('mail') class Mail { replyTo!: string; }
    @Service() class Client { constructor(readonly port: Value<'\${client.port}', number>) {} }
    @Application() class App {
      @Bean() @ConfigurationProperties('pool') pool(): Pool { return new Pool('code'); }
    }
    const { host, size } = (await run(App)).get(Pool);
    console.log(host, size);`).build();
  expect(app.output({ env: { POOL_SIZE: '5', MAIL_REPLYTO: 'a', CLIENT_PORT: '1' } })).toEqual([
    'made',
    'code 5',
  ]);
  const { stdout, stderr } = app.start({ args: ['--pool.size=many'] });
  expect(stdout).toBe('');
  expect(stderr).toContain("pool.size: 'many' is not a number (from the command line; set POOL_SIZE)");
  expect(stderr).toContain('mail.reply-to: is not set (set MAIL_REPLY_TO or MAIL_REPLYTO)');
  expect(stderr).toContain('client.port: is not set (set CLIENT_PORT)');
});

describe.each([
  [
    'zod',
    `import { z } from 'zod';
    const schema = z.object({
      name: z.string().toUpperCase(),
      port: z.number().max(100).default(80),
      pool: z.object({ maxSize: z.number().max(10) }),
      apiToken: z.string().refine(async (text) => text !== 'hunter', { error: (issue) => issue.input + ' is weak' }),
    });`,
  ],
  [
    'valibot',
    `import * as v from 'valibot';
    const schema = v.objectAsync({
      name: v.pipe(v.string(), v.toUpperCase()),
      port: v.optional(v.pipe(v.number(), v.maxValue(100)), 80),
      pool: v.object({ maxSize: v.pipe(v.number(), v.maxValue(10)) }),
      apiToken: v.pipeAsync(v.string(), v.checkAsync(async (text) => text !== 'hunter', (issue) => issue.input + ' is weak')),
    });`,
  ],
])('a %s schema', (library, schema) => {
  test('fills in, transforms and refuses', () => {
    const main = `${schema}
      class Pool { maxSize = 1; describe() { return 'up to ' + this.maxSize; } }
      @ConfigurationProperties({ prefix: 'db', schema }) class Db {
        name = 'main'; port!: number; pool = new Pool(); apiToken!: string;
      }
      @ConfigurationProperties('other') class Other { count = 1; }
      @Application() class App {}
      const { name, port, pool } = (await run(App)).get(Db);
      console.log(name, port, pool.describe());`;
    const app = appWith(main, {}, { link: [library] }).build();
    expect(app.output({ env: { DB_API_TOKEN: 't', DB_POOL_MAXSIZE: '3' } })).toEqual(['MAIN 80 up to 3']);

    const { stderr } = app.start({
      env: { DB_API_TOKEN: 'hunter', DB_POOL_MAXSIZE: '11', OTHER_COUNT: 'x' },
    });
    expect(stderr).toMatch(/db\.pool\.max-size: .*10.*\(from environment variable DB_POOL_MAXSIZE; set /);
    expect(stderr).toContain('db.api-token: ****** is weak');
    expect(stderr).toContain("other.count: 'x' is not a number");
    expect(stderr).not.toMatch(/db\.port|hunter is/);
    expect(app.start().stderr).toContain('db.api-token: is not set');
  });
});

describe('at build time', () => {
  const main = (options) => `
    @ConfigurationProperties(${options}) class Db { port = 1; password = 0; poolSize = 1; wait!: Duration; }
    @Service() class Other { constructor(readonly a: Value<'\${db.by-value}'>) {} }
    @Application() class App {}
    await run(App);`;

  test('a baked value that does not convert is an error at its line', () => {
    const files = { 'application.yml': 'db:\n  port: eighty\n  password: hunter\n  wait: ${WAIT}' };
    const { status, stderr } = appWith(main("'db'"), files).cli('check');
    expect(status).toBe(1);
    expect(stderr).toContain("application.yml:2:3 error[invalid-config]: db.port: 'eighty' is not a number");
    expect(stderr).toContain('application.yml:3:3 error[invalid-config]: db.password: ****** is not');
    expect(stderr).not.toMatch(/hunter|db\.wait/);
  });

  test('an unknown key is a warning, and an error under ignoreUnknown: false', () => {
    const files = {
      'application.properties': 'db.pol-size=2\ndb.by-value=${db.helper}\ndb.helper=x\ndb.wait=1\nelse.x=1',
    };
    const lenient = appWith(main("'db'"), files).cli('check');
    expect(lenient.status).toBe(0);
    expect(lenient.stderr.match(/.*warning\[.*/g)).toEqual([
      'application.properties:1:1 warning[unknown-property]: nothing binds db.pol-size',
    ]);
    expect(lenient.stderr).toContain('did you mean db.pool-size?');

    const strict = appWith(main("{ prefix: 'db', ignoreUnknown: false }"), files);
    expect(strict.cli('check').stderr).toContain('error[unknown-property]');
    strict.write({ 'application.properties': 'db.by-value=x\ndb.wait=1' });
    expect(strict.build().start({ env: { DB_OTHER: '1' } }).status).toBe(0);
    expect(strict.start({ args: ['--db.prot=1'] }).stderr).toContain('db.prot: nothing binds it');
  });

  test("a mapping in place of a list is unknown, and so is a near miss of prewire's own keys", () => {
    const { stderr } = appWith(
      `@ConfigurationProperties('a') class A { hosts: string[] = []; ports: number[] = []; }
      @Application() class App {}
      await run(App);`,
      {
        'application.yml': `
a: { hosts: { east: x }, ports: [1] }
prewire: { profile.active: dev, application.name: shop, profiles.group.x: [y], config.name: z }
spring: { config.activate.on-profile: prod, jpa.show-sql: true }`,
      },
    ).cli('check');
    expect(stderr.match(/(?<=nothing binds ).*/g)).toEqual([
      'a.hosts.east',
      'prewire.profile.active',
      'spring.config.activate.on-profile',
    ]);
    expect(stderr).toContain('did you mean prewire.config.activate.on-profile?');
  });

  test('a parameter that was meant as a property is told how to be one', () => {
    const { stderr } = appWith(`
      @ConfigurationProperties('a') class A { constructor(readonly host: string) {} }
      @Service() class B { constructor(port: number) {} }
      @Application() class App {}
      await run(App);`).cli('check');
    expect(stderr).toContain('help: make it a field');
    expect(stderr).toContain("help: read a property with Value<'${key}', number>");
  });

  test('types that cannot be bound are all reported, and one that grows without end is refused', () => {
    const { stderr } = appWith(`
      interface Grows<T> { next?: Grows<T[]>; value: T }
      @ConfigurationProperties('a') class A { pair!: [string, number]; pattern!: RegExp; fallback: RegExp = /x/; }
      @ConfigurationProperties('b') class B { grows!: Grows<string>; }
      @Application() class App {}
      await run(App);`).cli('check');
    expect(stderr).toMatch(/error\[unbindable-type\]: the field 'pair'/);
    expect(stderr).toMatch(/error\[unbindable-type\]: the field 'pattern'/);
    expect(stderr).toMatch(/warning\[unbindable-type\]: the field 'fallback'/);
    expect(stderr).toContain('error[limit-exceeded]');
  });
});

test('a bundle has only the parts that it uses', () => {
  const files = { 'application.yml': 'name: baked-marker' };
  const rest = '@Application() class App {} await run(App);';
  expect(bundleOf(appWith(rest, files).build())).not.toMatch(/baked-marker|placeholder|frozen-condition/);
  const oneString = bundleOf(
    appWith(`@Service() class A { constructor(a: Value<'\${name}'>) {} } ${rest}`, files).build(),
  );
  expect(oneString).toContain('baked-marker');
  expect(oneString).not.toMatch(/a duration|a number|~standard|invalid-switch|YAML|node:fs/);
});

test('external files rank between the environment and the baked ones', () => {
  const app = appWith(
    `@Application({ externalConfig: true }) class App {}
    console.log(lookup<Environment>(await run(App)).resolve('\${a} \${b} \${c} \${d}'));`,
    {
      'application.yml': '{ a: baked, b: baked, c: baked, d: baked }',
      'site/application.json': '{ "a": "json", "b": 1.10, "c": "json" }',
      'site/application-p.yml': 'c: profile',
      'broken.yml': 'a: 1\na: 2',
      'other.properties': 'prewire.profiles.include=q',
    },
  ).build('--profile', 'p');
  const located = (location) => ({ env: { A: 'env', PREWIRE_CONFIG_LOCATION: location } });
  expect(app.output(located('site/,optional:none.yml'))).toEqual(['env 1.10 profile baked']);
  expect(app.start(located('broken.yml')).stderr).toContain(
    "invalid-config: broken.yml:2: the key 'a' is set twice",
  );
  expect(app.start(located('other.properties')).stderr).toContain("the profiles are 'q,p' now");
});

test('a location is refused without externalConfig', () => {
  const app = appWith(`@Application() class App {} lookup<Environment>(await run(App));`).build();
  expect(app.start({ args: ['--prewire.config.location=x.yml'] }).stderr).toMatch(
    /invalid-config: prewire.config.location is set by the command line/,
  );
});

test("a bean that needs others, and an object of a package's type, are bound when they are built", () => {
  const app = appWith(
    `import type { PoolConfig } from 'pg';
    import { z } from 'zod';
    const retry = z.object({ times: z.coerce.number().max(5) });
    @Service() class Clock {}
    @ConfigurationProperties({ prefix: 'job', schema: z.object({ retry }) }) class Job {
      retry!: z.infer<typeof retry>;
      constructor(readonly clock: Clock) {}
    }
    @Application() class App {
      @Bean() @ConfigurationProperties('db') pool(): PoolConfig { return { host: 'code' }; }
    }
    const context = await run(App);
    console.log(JSON.stringify([context.get(Job).retry, context.get('pool')]));`,
    { 'application.yml': 'db.max: 3\njob.retry.times: 2' },
    { link: ['zod', 'pg', '@types/pg'] },
  ).build();
  expect(app.output()).toEqual(['[{"times":2},{"host":"code","max":3}]']);
  expect(app.start({ env: { JOB_RETRY_TIMES: '9' } }).stderr).toMatch(/job.retry.times: .*5/);
});
