import { expect, test } from 'vitest';
import { appOf, DRIVER } from './support.js';

test('callbacks run in order and once, on private members and on the real class of a result', () => {
  const app = appOf(
    `
    import { Pool } from 'driver';
    @Service() class Clock {}
    class Base {
      @PostConstruct() #init() { log('base init') }
      @PreDestroy() #end() { log('base end') }
      @PostConstruct() shared() { log('base shared') }
    }
    @Service() class Child extends Base {
      @Autowired() #clock!: Clock;
      @PostConstruct() async #init() { await pause(); log('child init', this.#clock instanceof Clock) }
      @PreDestroy() #end() { log('child end') }
      override shared() { log('child shared') }
      async [Symbol.asyncDispose]() { await pause(); log('child dispose') }
      [Symbol.dispose]() { log('never') }
      close() { log('never') }
    }
    interface Port {}
    class Hidden implements Port {
      @PostConstruct() async #open() { await pause(); log('hidden init') }
      @PreDestroy() close() { log('hidden close') }
    }
    class Named { begin() { log('begin') } finish() { log('finish') } close() { log('never') } }
    class Kept { close() { log('never') } }
    class Thenable { then() { log('never') } @PostConstruct() async init() {} }
    const hide = (): Port => new Hidden();
    @Configuration() class Beans {
      @Bean() @DependsOn(Child) port(): Port { return hide() }
      @Bean({ initMethod: 'begin', destroyMethod: 'finish' }) named(port: Port) { return new Named() }
      @Bean({ destroyMethod: '' }) kept() { return new Kept() }
      @Bean() @DependsOn('named') pool() { return new Pool() }
      @Bean() thenable() { return new Thenable() }
    }
    @Application() class App {}
    {
      await using context = await run(App);
      log('running', context.get(Thenable) instanceof Thenable);
    }
    log('closed');`,
    DRIVER,
  );
  expect(app.build().output()).toEqual([
    'base init',
    'child shared',
    'child init true',
    'hidden init',
    'begin',
    'running true',
    'end pool',
    'finish',
    'hidden close',
    'child end',
    'base end',
    'child dispose',
    'closed',
  ]);
});

test('post-processors replace beans and may be async, and a FactoryBean may be too', () => {
  const app = appOf(`
    interface Greeting { text(): string }
    class Socket { label = 'socket'; close() { log('never') } }
    class Late {}
    @Service() class Counter {
      constructor(readonly origin: Value<'\${origin:made}'>) {}
      @PostConstruct() init() { log('init', this.origin) }
      @PreDestroy() end() { log('end', this.origin) }
    }
    @Service() class English implements Greeting {
      @PostConstruct() init() { log('init english') }
      text() { return 'hello' }
    }
    @Component('socket') class Sockets implements FactoryBean<Socket> {
      async getObject() { await pause(); log('connect'); return new Socket() }
    }
    @Component('late') class Lates implements FactoryBean<Late> { getObject() { log('late'); return new Late() } }
    @Component() class Swap implements BeanPostProcessor<Counter> { beforeInit() { return new Counter('swapped') } }
    @Component() class Wrap implements BeanPostProcessor<Greeting> {
      beforeInit(bean: Greeting) { return { text: () => bean.text() + '!' } }
      async afterInit(bean: Greeting) { await pause(); return { text: () => bean.text().toUpperCase() } }
    }
    @Component() class Label implements BeanPostProcessor<Socket> {
      beforeInit() { log('never') }
      afterInit(bean: Socket, name: string) { bean.label = 'the ' + name }
    }
    @Service() class Page { constructor(readonly greeting: Greeting) {} }
    @Application() class App {}
    const context = await run(App);
    log(context.get(Page).greeting.text(), context.get(Socket).label, context.get(Counter).origin);
    log(context.get(Late) === context.get('late'), context.beanNames().some((name) => name.startsWith('&')));
    await context.close();`);
  expect(app.build().output()).toEqual([
    'init swapped',
    'init english',
    'connect',
    'HELLO! the socket swapped',
    'late',
    'true false',
    'end made',
  ]);
});

test('a method that is named twice runs once, and a FactoryBean is processed under its plain name', () => {
  const app = appOf(`
    class Parent { @PostConstruct() first() { log('never') } @PostConstruct() second() { log('second') } }
    @Service() class Child extends Parent {
      @PostConstruct() third() { log('third') }
      @PostConstruct() override first() { log('first') }
      @PreDestroy() [Symbol.dispose]() { log('child') }
    }
    class Lock { @PostConstruct() open() { log('open') } @PreDestroy() async [Symbol.asyncDispose]() { log('lock') } }
    @Component('map') class Maps implements FactoryBean<Map<string, string>> { getObject() { return new Map() } }
    @Component() class Names implements BeanPostProcessor<Maps> { afterInit(_: Maps, name: string) { log(name) } }
    @Application() class App { @Bean({ initMethod: 'open' }) lock() { return new Lock() } }
    await (await run(App)).close();`);
  expect(app.build().output().join(' ')).toBe('first second third map open lock child');
});

test('what would silently do nothing, or throw later, is pointed out by the build', () => {
  const { status, stderr } = appOf(`
    interface Nobody {}
    @Service() class Ear { @EventListener() on(event: Nobody) {} }
    interface Port {}
    class Real implements Port { @Autowired() ear!: Ear }
    const make = (): Port => new Real();
    @Service() @Lazy() class Slow { @PostConstruct() async init() {} }
    @Service() @Lazy() class OverSlow { constructor(slow: Slow) {} }
    @Service() @Lazy() class Loaded { @PostConstruct() async init() {} }
    @Service() class User { constructor(slow: Provider<OverSlow>, now: Provider<Loaded>, first: Lazy<Loaded>) {} }
    @Application() class App { @Bean() port(): Port { return make() } }
    await run(App);`).cli('check');
  expect(stderr.match(/^src.*/gm).map((line) => line.replace(/:\d+ /, ' '))).toEqual([
    'src/main.ts:3 warning[invalid-listener]: no class is declared as a Nobody, so this listener never hears one',
    'src/main.ts:10 warning[would-wait]: this is synchronous, and would be the first to ask for slow, whose building is async',
    'src/main.ts:11 warning[invalid-bean]: if port is a Real, its @Autowired has no effect',
  ]);
  expect(status).toBe(0);
});
