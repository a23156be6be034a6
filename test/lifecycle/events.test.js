import { expect, test } from 'vitest';
import { appOf, DRIVER, inMode } from './support.js';

test('listeners hear by class, interface and union, in order, and miss nothing from the start', () => {
  const app = appOf(
    `
    import { Notice } from 'driver';
    interface Audited {}
    class Placed implements Audited {}
    class Rushed extends Placed {}
    class Cancelled {}
    @Service() class Shop {
      constructor(readonly events: EventPublisher) {}
      @PostConstruct() async init() { await this.events.publish(new Cancelled()); log('published') }
    }
    @Service() class Ledger {
      constructor(shop: Shop) {}
      @EventListener() async #placed(event: Placed) { await pause(); log('placed', event.constructor.name) }
      @EventListener() @Order(1) audit(event: Audited) { log('audit') }
      @EventListener() either(event: Rushed | Cancelled) { log('either', event.constructor.name) }
      @EventListener() notice(event: Notice) { log('notice') }
      @EventListener() fault(event: RangeError) { throw event }
    }
    @Service() @Lazy() class Sleeper {
      @PostConstruct() async init() { log('woken') }
      @EventListener() on(event: Notice) { log('sleeper') }
    }
    @Application() class App {}
    const { events } = (await run(App)).get(Shop);
    for (const event of [new Rushed(), {}, new Notice()]) await events.publish(event);
    await events.publish(new RangeError('passed on')).catch((error) => log(error.message));`,
    DRIVER,
  );
  expect(app.build().output()).toEqual([
    'published',
    'either Cancelled',
    'audit',
    'placed Rushed',
    'either Rushed',
    'notice',
    'woken',
    'sleeper',
    'passed on',
  ]);
});

test('listeners that are not async have run when publish returns, however their beans are built', () => {
  const app = appOf(`
    class Ping {}
    const heard: string[] = [];
    @Service() class Holder { constructor(context: ApplicationContext, readonly events: EventPublisher) {} }
    @Service() class Plain { @EventListener() on(event: Ping) { return heard.push('plain') } }
    @Service() class Slow { @PostConstruct() async init() {} @EventListener() on(event: Ping) { heard.push('slow') } }
    @Service() @Lazy() class Idle { @EventListener() on(event: Ping) { heard.push('idle') } }
    @Service() @Lazy() class Loud {
      constructor(events: EventPublisher) { void events.publish(new RangeError()) }
      @EventListener() on(event: RangeError) { log('hears itself') }
    }
    @Application() class App {}
    const context = await run(App);
    void context.get(Holder).events.publish(new Ping());
    log(...heard);
    context.get(Loud);`);
  expect(app.build().output()).toEqual(['plain slow idle', 'hears itself']);
});

test('beans hear the start and the close among phases and runners, and any step may close again', () => {
  const app = appOf(`
    @Service() class Server implements Lifecycle {
      constructor(private context: ApplicationContext) {}
      start() { log('start') }
      async stop() { await this.context.close(); log('stop') }
      @PreDestroy() async end() { await this.context.close(); log('destroy') }
    }
    @Service() @Lazy() @Order(2) class Raw implements CommandLineRunner {
      run(...args: string[]) { if (mode) throw new Error(mode); log('raw', ...args) }
    }
    @Service() class Ear {
      @EventListener() @Order(1) rude(event: ContextClosedEvent) { if (mode) throw new Error('rude') }
      @EventListener() async all(event: object) {
        if (event instanceof ContextClosedEvent) await event.context.close();
        log(event instanceof AvailabilityChangeEvent ? event.state : event.constructor.name.replace(/Application|Context|Event/g, ''));
      }
    }
    @Application() class App {
      @Bean() @Order(1) parsed(): ApplicationRunner {
        return { run: async (args) => { await pause(); log('parsed', JSON.stringify([args.option('a'), args.option('b'), args.positional])) } };
      }
    }
    await run(App, { args: ['--a=1=2', '--a=', '--b', '-c'] }).then((context) => context.close(), (error) => log(error.message));`).build();
  const started = ['start', 'Refreshed', 'Started', 'correct', 'parsed [["1=2",""],[],["-c"]]'];
  const closed = ['Closed', 'stop', 'destroy'];
  expect(app.output()).toEqual([
    ...started,
    'raw --a=1=2 --a= --b -c',
    'Ready',
    'accepting-traffic',
    'refusing-traffic',
    ...closed,
  ]);
  const { lines, stderr } = inMode(app, 'no luck');
  expect(lines).toEqual([...started, 'Failed', ...closed, 'no luck']);
  expect(stderr).toMatch(/^listener-failed: during shutdown: Error: rude/);
});
