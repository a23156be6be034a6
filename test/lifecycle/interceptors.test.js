import { expect, test } from 'vitest';
import { dependingOn, install } from '../library/support.js';
import { appOf } from './support.js';

const TAG = `@Component() class Tag implements Interceptor<string> {
  intercept({ options, proceed }: Invocation<string>) { return options + '(' + proceed() + ')' }
}`;

test('interceptors nest, compose and inherit, and leave the class as it is', () => {
  const app = appOf(`
    ${TAG}
    @Component() class Retry implements Interceptor<{ times: number }> {
      @PostConstruct() async init() { await pause() }
      async intercept(call: Invocation<{ times: number }>) {
        for (let left = call.options.times; ; left--) {
          try { return await call.proceed([call.bean + '.' + call.method, left]) } catch (error) { if (left === 1) throw error }
        }
      }
    }
    const Tagged = annotation((tag: string = 'default') => [Around(Tag, tag)]);
    @Tagged('class') class Base {
      #secret = 's';
      plain() { return this.#secret }
      @Tagged() own(a?: number, b?: number) { return this.plain() }
      @Around(Tag, 'outer') @Around(Tag, 'inner') both() { return 'b' }
      protected hidden() { return 'h' }
    }
    @Service() class Child extends Base {
      override both() { return super.both() + this.hidden() }
      added() { return 'a' }
    }
    @Service() @Scope('prototype') class Flaky {
      @Around(Retry, { times: 3 }) async call(who?: string, left?: number) { if (left! > 1) throw new Error(); return who }
    }
    class Made { @Tagged('made') work() { return 'w' } }
    @Application() class App { @Bean() made() { return new Made() } }
    const context = await run(App);
    const child = context.get(Child);
    log(child.plain(), child.own(), child.both(), child.added(), context.get(Made).work());
    log(child instanceof Base, Object.keys(child).length, child.own.name, child.own.length, new Child().own());
    log(await context.get(Flaky).call());`);
  expect(app.build().output()).toEqual([
    'class(s) default(class(s)) class(outer(inner(bh))) class(a) made(w)',
    'true 0 own 2 s',
    'flaky.call',
  ]);
});

test('of each kind of advice the nearest counts, and the other kinds stay', () => {
  const app = appOf(`
    ${TAG}
    const Guarded = annotation((tag: string) => [Around(Tag, tag)]);
    const Timed = annotation((tag: string) => [Around(Tag, tag)]);
    const ReadOnly = annotation(() => [Guarded('read')]);
    @Guarded('guard') class Parent { a() { return 'a' } }
    @Service() @Timed('time') class Adds extends Parent { @ReadOnly() b() { return 'b' } }
    @Service() @Guarded('own') class Replaces extends Parent {}
    class Methods { @Guarded('guard') a() { return 'a' } @Around(Tag, 'old') b() { return 'b' } }
    @Service() class Overrides extends Methods {
      @Timed('time') override a() { return super.a() }
      @Around(Tag, 'new') override b() { return 'b' }
    }
    @Application() class App {}
    const context = await run(App);
    for (const bean of [context.get(Adds), context.get(Overrides)]) log(bean.a(), bean.b());
    log(context.get(Replaces).a());`);
  expect(app.build().output()).toEqual(['time(guard(a)) time(read(b))', 'time(guard(a)) new(b)', 'own(a)']);
});

test('a call that is only passed on keeps its arguments, its result and its error', () => {
  const app = appOf(`
    const seen: string[] = [];
    @Component() class Pass implements Interceptor {
      intercept(call: Invocation) { seen.push(call.method); return call.proceed() }
    }
    const promise = Promise.resolve();
    @Service() @Scope('request') @Around(Pass) class Target {
      @PostConstruct() init() { this.count() }
      @PreDestroy() end() {}
      count(...args: unknown[]) { return args.length + args.join('') }
      self() { return this }
      later() { return promise }
      fail() { throw promise }
      *items() { yield 1 }
    }
    @Application() class App {}
    const context = await run(App);
    await context.inRequest(() => {
      const target = context.get(Target);
      const { self } = target;
      log(...[0, 1, 2, 3, 4, 5].map((length) => target.count(...'abcde'.slice(0, length))), target.count(undefined));
      log(self() === target, target.later() === promise, thrown(() => target.fail()) === promise, ...target.items());
    });
    log(...new Set(seen), seen.length);`);
  expect(app.build().output()).toEqual([
    '0 1a 2ab 3abc 4abcd 5abcde 1',
    'true true true 1',
    'count self later fail items 12',
  ]);
});

const KIT = `
  import { annotation, ApplicationReadyEvent, Around, AutoConfiguration, Bean, EventListener, Import, PostConstruct, PreDestroy,
    Scope, type Decorator, type Interceptor, type Invocation, type Lifecycle } from 'prewire';

  export class Trace implements Interceptor<string> {
    intercept(call: Invocation<string>): unknown { return call.options + '(' + call.proceed() + ')' }
  }
  export const Traced: (tag?: string) => Decorator = annotation((tag: string = 'kit') => [Around(Trace, tag)]);
  export class Stocked {}
  @Traced() export class Store implements Lifecycle {
    #stock = 'empty';
    @PostConstruct() async #fill(): Promise<void> { this.#stock = 'full' }
    @EventListener() #ready(event: ApplicationReadyEvent): void { console.log('ready', this.read()) }
    @EventListener() stocked(event: Stocked): void { console.log('stocked') }
    read(): string { return this.#stock }
    start(): void { console.log('start') }
    stop(): void { console.log('stop') }
  }
  export class Visit { @Traced('visit') id(): number { return 1 } @PreDestroy() #leave(): void { console.log('leave') } }
  export abstract class Repository { @Traced('find') find(): string { return 'row' } }
  @AutoConfiguration() @Import(Trace, Store) export class KitConfiguration {
    @Bean() @Scope('request') visit(): Visit { return new Visit() }
  }`;

test("a library's beans, base classes and annotations are intercepted, hear events and start", () => {
  const app = appOf(
    `
    import { Repository, Stocked, Traced, Visit } from 'kit';
    class Restocked extends Stocked {}
    @Service() class Orders extends Repository {
      constructor(readonly events: EventPublisher) { super() }
      @Traced('list') list() { return this.find() }
    }
    @Application() class App {}
    await using context = await run(App);
    log(context.get(Orders).list(), await context.inRequest(() => context.get(Visit).id()));
    await context.get(Orders).events.publish(new Restocked());`,
    { 'package.json': dependingOn('kit') },
  );
  install(app, 'kit', { 'src/index.ts': KIT });
  expect(app.build().output()).toEqual([
    'start',
    'ready kit(full)',
    'leave',
    'list(find(row)) visit(1)',
    'stocked',
    'stop',
  ]);
});
