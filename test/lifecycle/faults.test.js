import { expect, test } from 'vitest';
import { appOf, inMode } from './support.js';

test('a start that fails, or is closed or signalled, cleans up after itself', () => {
  const app = appOf(`
    let context!: ApplicationContext;
    const at = async (place: string) => {
      if (mode === 'fail ' + place) throw new Error('no luck');
      if (mode === 'close ' + place) void context.close();
      if (mode?.startsWith('signal') && mode.endsWith(place)) { process.kill(process.pid, 'SIGTERM'); await arrival() }
    };
    const arrival = async () => { while (!(context as any).signalled) await pause(1) };
    @Service() class Top { constructor(middle: Middle) {} @PreDestroy() end() { log('-top') } }
    @Service() class Middle { constructor(db: Db, slow: Slow) {} }
    @Service() class Db {
      @PostConstruct() async init() { await pause(); try { await at('db') } finally { slowMayEnd.open() } }
      @PreDestroy() async end() {
        log('-db');
        if (mode === 'signal twice db') { process.kill(process.pid, 'SIGINT'); await pause(60_000) }
        await at('destroy');
      }
    }
    const slowMayEnd = gate();
    @Service() class Slow {
      @PostConstruct() async init() { await slowMayEnd.opened; await pause() }
      @PreDestroy() end() { log('-slow') }
    }
    @Service() class First { @PreDestroy() end() { log('-first') } }
    @Service() class Queue implements Lifecycle { start() { log('+queue') } async stop() { await at('stop'); log('-queue') } }
    @Service() class Server implements Lifecycle { phase = 1; async start() { await at('start') } stop() { log('-server') } }
    @Service() class Job implements CommandLineRunner { run() { return at('runner') } }
    @Service() class Next implements CommandLineRunner { run() { log('next') } }
    @Application() class App {}
    const listener = async (event: any) => {
      if (!context && event.context) {
        context = event.context;
        const { close } = context;
        context.close = () => { (context as any).signalled = true; return close() };
      }
      const name = event.state ?? event.constructor.name.replace(/Application|Context|Event/g, '');
      if (!/Starting|Prepared|Initialized|correct/.test(name)) log(name);
      await at(name);
    };
    try {
      await run(App, { listeners: [listener] });
      await Promise.all([context.close(), context.close()]);
      await context.close();
    } catch (error: any) {
      log(error.message, '|', error.cause?.message);
    }
    log('left', process.listenerCount('SIGTERM') + process.listenerCount('SIGINT'), process.getActiveResourcesInfo().includes('Timeout'));`).build();
  const story = (mode) => {
    const { status, lines, stderr } = inMode(app, mode);
    return [status, lines.join(', ').replace(', left 0 false', '.'), stderr.split('\n')[0]];
  };
  const destroyed = '-top, -slow, -db, -first';
  const started = '+queue, Refreshed, Started';
  const stopped = `Closed, -server, -queue, ${destroyed}`;
  const ready = `${started}, next, Ready, accepting-traffic, refusing-traffic`;
  const closedEarly = 'Failed, context-closed: the context is closing, and builds no more beans | .';

  expect(story('')).toEqual([0, `${ready}, ${stopped}.`, '']);
  expect(story('fail db')).toEqual([
    0,
    '-slow, -first, Failed, bean-creation-failed: db, needed by middle, needed by top: Error: no luck | no luck.',
    '',
  ]);
  expect(story('fail start')[1]).toBe(
    `+queue, -queue, ${destroyed}, Failed, bean-creation-failed: server: Error: no luck | no luck.`,
  );
  expect(story('fail runner')[1]).toBe(`${started}, Failed, ${stopped}, no luck | .`);
  expect(story('fail Ready')[1]).toBe(`${started}, next, Ready, refusing-traffic, ${stopped}, no luck | .`);
  expect(story('fail destroy')).toEqual([0, `${ready}, ${stopped}.`, 'destroy-failed: db: Error: no luck']);
  expect(story('fail Closed')).toEqual([
    0,
    `${ready}, ${stopped}.`,
    expect.stringMatching(/^listener-failed/),
  ]);
  expect(story('fail stop').slice(1)).toEqual([
    `${ready}, Closed, -server, ${destroyed}.`,
    'stop-failed: queue: Error: no luck',
  ]);
  expect(story('close db')).toEqual([0, `-slow, -db, -first, ${closedEarly}`, '']);
  expect(story('close start')).toEqual([0, `+queue, -server, -queue, ${destroyed}, ${closedEarly}`, '']);
  expect(story('close runner')).toEqual([0, `${started}, ${stopped}.`, '']);
  expect(story('signal db')).toEqual([143, '-slow, -db, -first', '']);
  expect(story('signal twice db')).toEqual([130, '-slow, -db', '']);
});

test('phases follow dependencies, and one that hangs is left behind at its time limit', () => {
  const app = appOf(`
    class Part implements Lifecycle {
      start() { log('+' + this.constructor.name) }
      stop(): unknown { return log('-' + this.constructor.name) }
    }
    @Service() class Early extends Part { phase = -1; constructor(link: Link) { super() } }
    @Service() class Link { constructor(late: Late) {} @PreDestroy() end() { log('destroyed') } }
    @Service() class Late extends Part { phase = 5 }
    @Service() @Lazy() class Idle extends Part {}
    @Service() class Stuck extends Part { phase = 9; stop() { return new Promise(() => {}) } }
    @Service() class Also extends Part {}
    @Application() class App {}
    const contexts = [];
    for (let count = Number(mode); count > 0; count--) contexts.push(await run(App));
    await Promise.all(contexts.map((context) => context.close()));`).build();
  const limit = '--prewire.lifecycle.timeout-per-shutdown-phase=50ms';
  const { lines, stderr, status } = inMode(app, '1', limit);
  expect(lines.join(' ')).toBe('+Late +Early +Idle +Also +Stuck -Early -Late -Idle -Also destroyed');
  expect([status, stderr]).toEqual([0, 'stop-failed: stuck: phase 9 did not stop within 50 ms\n']);
  expect(inMode(app, '12', limit).stderr).not.toContain('MaxListeners');
});

test('a start names what failed, times its beans under --debug, and prints its banner', () => {
  const app = appOf(
    `
    import { z } from 'zod';
    @Service() class Top { constructor(leaf: Leaf, args: ApplicationArguments) { log(args.positional, args.option('debug')?.length) } }
    @Service() class Leaf { constructor() { if (mode === 'symbol') throw Symbol('odd') } }
    @Service() class Slow { @PostConstruct() async init() { await pause(30) } }
    class Pool { size = 1 }
    @Application() class App {
      @Bean() @ConfigurationProperties({ prefix: 'pool', schema: z.object({ size: z.number().max(9) }) })
      pool() { return new Pool() }
    }
    await run(App).catch((error) => log(error.message));`,
    { 'banner.txt': '\ufeff`Shop` ${shop.version:1.0}\r\n\\o/\r\n' },
    { link: ['zod'] },
  ).build();
  expect(inMode(app, '', 'a', '--', '--b')).toMatchObject({
    stdout: '`Shop` 1.0\n\\o/\na,--b \n',
    stderr: '',
  });
  expect(inMode(app, 'symbol').lines[2]).toBe('bean-creation-failed: leaf, needed by top: Symbol(odd)');
  expect(inMode(app, '', '--pool.size=10').stdout).toMatch(/^invalid-config: .*\n.*pool\.size/m);
  const times = [...inMode(app, '', '--debug').stderr.matchAll(/^(\w+): ([\d.]+) ms$/gm)];
  expect(times.map(([, name]) => name).sort()).toEqual(['app', 'leaf', 'pool', 'slow', 'top']);
  expect(Number(times.find(([, name]) => name === 'slow')[2])).toBeGreaterThan(25);
});

test('when beans fail side by side, the first is thrown and each other is reported once', () => {
  const app = appOf(`
    @Service() class Db { @PostConstruct() async open() { throw new Error('no db') } }
    @Service() class Queue { @PostConstruct() async open() { await pause(); throw new Error('no queue') } }
    @Service() class Worker { constructor(queue: Queue) {} }
    @Service() class Cache { @PostConstruct() async open() { await pause() } }
    @Service() class Pages { constructor(cache: Cache) { log('never') } }
    @Application() class App {}
    await run(App).catch((error) => log(error.message));`);
  const { lines, stderr } = app.build().start();
  expect(lines).toEqual(['bean-creation-failed: db: Error: no db']);
  expect(stderr.match(/^\S.*: .*/gm)).toEqual(['[Error: bean-creation-failed: queue: Error: no queue] {']);
});

test('a callback of the start may await the close that it asks for', () => {
  const app = appOf(`
    @Service() class Quitter implements Lifecycle {
      constructor(private context: ApplicationContext) {}
      @PostConstruct() async init() { if (mode === 'init') await this.context.close(); log('init') }
      async start() { if (mode === 'start') await this.context.close(); log('start') }
      stop() { log('stop') }
      @PreDestroy() end() { log('end') }
    }
    @Application() class App {}
    await run(App).catch((error) => log(error.code));`).build();
  expect(inMode(app, 'init').lines).toEqual(['init', 'end', 'context-closed']);
  expect(inMode(app, 'start').lines).toEqual(['init', 'start', 'stop', 'end', 'context-closed']);
});

test('a thrown value that has no text still ends in a clean-up', () => {
  const app = appOf(`
    @Service() class Pool { @PreDestroy() close() { log('closed') } }
    @Service() class Odd { constructor(pool: Pool) { throw Object.create(null) } }
    @Application() class App {}
    await run(App).catch((error) => log(error.code, Object.getPrototypeOf(error.cause) === null));`);
  expect(app.build().output()).toEqual(['closed', 'bean-creation-failed true']);
});
