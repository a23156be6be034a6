import { expect, test } from 'vitest';
import { appOf, DRIVER } from './support.js';

test('thousands of interleaved requests each keep their beans, and destroy them once', () => {
  const app = appOf(`
    const ended: string[][] = [];
    @Component() @Scope('request') class User { id = -1; @PreDestroy() end() { ended[this.id].push('user') } }
    @Component() @Scope('request') class Session {
      constructor(readonly user: User) {}
      @PostConstruct() async open() { await pause(this.user.id % 3) }
      @PreDestroy() async end() { await pause(); ended[this.user.id].push('session') }
    }
    @Component() @Scope('prototype') class Query { constructor(readonly user: User) {} }
    @Service() class Desk { constructor(readonly user: Provider<User>, readonly query: Provider<Query>, readonly session: Lazy<Session>) {} }
    @Application() class App {}
    const context = await run(App);
    const desk = context.get(Desk);
    const serve = (id: number) => context.inRequest(async () => {
      ended[id] = [];
      desk.user().id = id;
      await pause(id % 7);
      const sessions = Promise.all([desk.session(), desk.session()]);
      // Some requests end while their session is still opening.
      if (id % 5 === 0) throw id;
      const [one, two] = await sessions;
      return one === two && one.user === desk.query().user && context.get(User).id;
    }).catch((error) => error).then((result) => result === id && ended[id].join() === 'session,user');
    log((await Promise.all(Array.from({ length: 5000 }, (_, id) => serve(id)))).filter(Boolean).length);

    ended[-1] = [];
    log(await context.inRequest(async () => desk.user() === (await context.inRequest(() => desk.user()))));
    let straggler;
    await context.inRequest(() => { straggler = pause().then(() => thrown(desk.user)) });
    log((await straggler).message);
    log(thrown(desk.query).code, await desk.session().catch((error) => error.code));
    log(await context.inRequest(() => { throw 'thrown' }).catch((error) => error));`);
  expect(app.build().output()).toEqual([
    '5000',
    'false',
    'no-request-scope: a request bean was asked for after its request ended',
    'no-request-scope no-request-scope',
    'thrown',
  ]);
});

test('lazy beans are found before they exist, built once, retried, and not built after the close', () => {
  const app = appOf(
    `
    import { Cursor, openCursor, Pool } from 'driver';
    let attempts = 0;
    const Namesake = class Pool {};
    @Service() class Flaky { constructor() { if (attempts++ === 0) throw new Error('not yet') } }
    @Service() class Slow { @PostConstruct() async init() { await pause(); log('slow') } }
    @Service() @Eager() class Egg { readonly hen; constructor(hen: Lazy<Hen>) { this.hen = hen() } }
    @Service() class Hen { constructor(readonly egg: Egg) {} }
    @Service() class Greedy { constructor(self: Provider<Greedy>) { self() } }
    @Service() class Unused {}
    @Service() @Scope('prototype') class Note {}
    @Service() class Last {
      constructor(readonly slow: Lazy<Slow>, readonly note: Provider<Note>, readonly unused: Provider<Unused>) {}
      @PreDestroy() end() { log('closing', this.note() instanceof Note, thrown(this.unused).code) }
    }
    @Application({ lazyInit: true }) class App {
      @Bean() pool() { log('new pool'); return new Pool() }
      @Bean() cursor(): Cursor { return openCursor() }
    }
    const context = await run(App);
    log(context.has(Pool), context.has(Namesake), context.get(Cursor) instanceof Cursor, attempts);
    log(context.get(Pool) === context.get('pool'));
    log(thrown(() => context.get(Flaky)).message, context.get(Flaky) === context.get(Flaky), attempts);
    log((await context.get(Egg).hen).egg === context.get(Egg), thrown(() => context.get(Greedy)).cause.code);
    const last = context.get(Last);
    log(thrown(() => context.get(Slow)).message);
    log(new Set([...(await Promise.all([last.slow(), last.slow()])), context.get(Slow)]).size);
    await context.close();
    log(thrown(() => context.get(Last)).code, thrown(last.note).code);`,
    DRIVER,
  );
  expect(app.build().output()).toEqual([
    'true false true 0',
    'new pool',
    'true',
    'bean-creation-failed: flaky: Error: not yet true 2',
    'true dependency-cycle',
    'would-wait: slow is not built yet, and building it is async; ask for Lazy<T> instead',
    'slow',
    '1',
    'closing true context-closed',
    'end pool',
    'context-closed context-closed',
  ]);
});

test('a late bean with bad configuration fails with invalid-config, and is async only if its schema is', () => {
  const app = appOf(
    `
    import { z } from 'zod';
    import type { Environment } from 'prewire';
    class Pool { size = 1 }
    class Remote { size = 1 }
    @Service() @Lazy() class User { constructor(readonly pool: Pool) {} }
    @Service() @Lazy() class Reader { constructor(environment: Environment) { environment.resolve('\${absent}') } }
    @Application() class App {
      @Bean() @Lazy() @ConfigurationProperties({ prefix: 'pool', schema: z.object({ size: z.number().max(9) }) })
      pool() { return new Pool() }
      @Bean() @Lazy() @ConfigurationProperties({ prefix: 'pool', schema: z.object({ size: z.number().refine(async (size) => size < 10) }) })
      remote() { return new Remote() }
    }
    const context = await run(App);
    const outcome = async (work: () => unknown) => { try { return await work() } catch (error: any) { return error.code } };
    log(await outcome(() => context.get(User).pool.size), await outcome(() => context.get(Reader)));
    log(await outcome(async () => (await lookup<Lazy<Remote>>(context)()).size));`,
    {},
    { link: ['zod'] },
  ).build();
  expect(app.output({ args: ['--pool.size=9'] })).toEqual(['9 invalid-config', '9']);
  expect(app.output({ args: ['--pool.size=10'] })).toEqual([
    'invalid-config invalid-config',
    'invalid-config',
  ]);
});

test('a scope that cannot work is an error of the build, with its path', () => {
  const { status, stderr } = appOf(`
    @Component() @Scope('request') class User {}
    @Component() @Scope('prototype') class Query { @Autowired() users!: User[] }
    @Service() class Desk { constructor(query: Query) {} }
    @Component() @Scope('prototype') class Link { @PostConstruct() async open() {} }
    @Service() class Caller { constructor(link: Provider<Link>) {} }
    @Application() class App {}
    await run(App);`).cli('check');
  expect(stderr.match(/(error|warning)\[.*?\]/g)).toEqual(['error[scope-mismatch]', 'error[would-wait]']);
  expect(stderr).toContain('desk (singleton) -> query (prototype) -> user (request)');
  expect(status).toBe(1);
});

test('a runner that needs a request is an error of the build', () => {
  const { status, stderr } = appOf(`
    @Component() @Scope('request') class User implements CommandLineRunner { run() {} }
    @Component() @Scope('prototype') class Job implements ApplicationRunner { constructor(user: User) {} run() {} }
    @Component() @Scope('prototype') class Fine implements ApplicationRunner { constructor(user: Provider<User>) {} run() {} }
    @Application() class App {}
    await run(App);`).cli('check');
  expect(stderr.match(/(?<=error\[scope-mismatch\]: the runner )\w+/g)).toEqual(['user', 'job']);
  expect(stderr).toContain('job (prototype) -> user (request)');
  expect(status).toBe(1);
});

test("a request bean may hear the application's events, and not the container's", () => {
  const { status, stderr } = appOf(`
    class Paid {}
    @Component() @Scope('request') class Fine { @EventListener() on(event: Paid) {} }
    @Component() @Scope('request') class Ready { @EventListener() on(event: ApplicationReadyEvent) {} }
    @Component() @Scope('request') class All { @EventListener() on(event: object) {} }
    @Application() class App {}
    await run(App);`).cli('check');
  expect(stderr.match(/(?<=error\[scope-mismatch\]: )\w+/g)).toEqual(['ready', 'all']);
  expect(status).toBe(1);
});
