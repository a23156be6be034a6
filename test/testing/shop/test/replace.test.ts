import { Bean, Configuration, DependsOn, Import, lookup, Scope, Service } from 'prewire';
import type { BeanPostProcessor, Environment, EventPublisher, FactoryBean } from 'prewire';
import type { Lazy, Provider, Qualifier } from 'prewire';
import { replace, replace as standIn, runTest } from 'prewire/testing';
import { expect, test, vi } from 'vitest';
import { App } from '../src/app';
import type { Clock } from '../src/clock';
import { Journal } from '../src/journal';
import { Settings } from '../src/settings';
import type { SystemClock } from '../src/system-clock';
import { Audit, Sale, Till } from '../src/till';
import { Journal as OtherJournal } from './journal';
import { clockAt, startShop } from './support';

interface Store<T> {
  find(): T;
}

class Pool {
  constructor(readonly name: string) {}
}

@Configuration()
class Stores {
  @Bean()
  names(): Store<string> {
    return { find: () => 'real' };
  }

  @Bean()
  counts(): Store<number> {
    return { find: () => 1 };
  }
}

@Configuration()
class Pools {
  @Bean()
  reading() {
    return new Pool('reading');
  }

  @Bean()
  writing() {
    return new Pool('writing');
  }

  @Bean()
  monitor(): Store<Pool> {
    const pool = this.writing();
    return { find: () => pool };
  }
}

@Service()
class PoolFactory implements FactoryBean<Pool> {
  getObject(): Pool {
    throw new Error('the real factory ran');
  }
}

@Service()
class PoolUser {
  constructor(
    readonly named: Qualifier<'writing', Pool>,
    readonly all: Pool[],
    readonly now: Provider<Pool>,
    readonly later: Lazy<Pool>,
  ) {}
}

@Service()
@DependsOn(Journal)
class Follower {}

@Service()
@Scope('prototype')
class Ticket {}

@Service()
class Wrapper implements BeanPostProcessor<Pool> {
  afterInit() {
    return new Pool('wrapped');
  }
}

@Service()
class Announcer {
  constructor(
    readonly events: EventPublisher,
    readonly environment: Provider<Environment>,
  ) {}
}

@Configuration()
@Import(Journal)
class Importing {}

test('the real bean is neither imported nor built', async () => {
  await using context = await runTest(App, { replace: [replace<Clock>({ now: () => 42 })] });
  expect(context.get(Till).stamp()).toBe('Corner at 42');
  expect(context.get('systemClock')).toBe(context.get(Till).clock);
  expect(globalThis).not.toHaveProperty('hasLoadedSystemClock');
});

test('nor is it imported when its class is the type', async () => {
  await using context = await runTest(App, { replace: [replace<SystemClock>({ now: () => 42 })] });
  expect(context.get(Till).stamp()).toBe('Corner at 42');
  expect(globalThis).not.toHaveProperty('hasLoadedSystemClock');
});

test('a class of the same name is another type', async () => {
  const fake = { lines: ['fake'] };
  await using context = await runTest([Journal, OtherJournal], { replace: [replace<Journal>(fake)] });
  expect(context.get(Journal)).toBe(fake);
  expect(context.get(OtherJournal)).toBeInstanceOf(OtherJournal);
});

test('replacements come from helpers, and the last for a type wins', async () => {
  await using context = await startShop({ replace: [clockAt(1), clockAt(2)] });
  expect(context.get(Till).clock.now()).toBe(2);
});

test('a class is found by its type, whatever the stand-in is', async () => {
  const settings = { name: 'fake', tags: [] };
  await using context = await startShop({ replace: [clockAt(0), standIn<Settings>(settings)] });
  expect(context.get(Settings)).toBe(settings);
});

test('a stand-in gets no callbacks, events or interceptors', async () => {
  const methods = ['open', 'hear', 'lock', 'close', 'stamp', Symbol.dispose];
  const till = Object.fromEntries(methods.map((name) => [name, vi.fn()])) as unknown as Till;
  const context = await startShop({ replace: [clockAt(0), replace<Till>(till)] });
  const { lines } = context.get(Journal);
  await lookup<EventPublisher>(context).publish(new Sale());
  context.get(Till).stamp();
  await context.close();
  expect(lines).toEqual([]);
  expect(methods.filter((name) => Reflect.get(till, name).mock.calls.length > 0)).toEqual(['stamp']);
});

test('an interceptor can be replaced', async () => {
  const audit = { intercept: () => 'intercepted' } as unknown as Audit;
  await using context = await startShop({ replace: [clockAt(0), replace<Audit>(audit)] });
  expect(context.get(Till).stamp()).toBe('intercepted');
});

test('type arguments tell beans apart', async () => {
  await using context = await runTest(Stores, { replace: [replace<Store<string>>({ find: () => 'fake' })] });
  expect([lookup<Store<string>>(context).find(), lookup<Store<number>>(context).find()]).toEqual(['fake', 1]);
});

test('one object stands in for several beans, by every way to them', async () => {
  const pool = new Pool('fake');
  await using context = await runTest([Pools, PoolUser, Wrapper], { replace: [replace<Pool>(pool)] });
  const { named, all, now, later } = context.get(PoolUser);
  const called = context.get<Store<Pool>>('monitor').find();
  expect([named, ...all, now(), await later(), called, context.get('reading')]).toEqual(Array(6).fill(pool));
});

test('a qualifier narrows a replacement to one bean', async () => {
  await using context = await runTest(Pools, {
    replace: [replace<Qualifier<'writing', Pool>>(new Pool('fake'))],
  });
  expect(lookup<Pool[]>(context).map(({ name }) => name)).toEqual(['reading', 'fake']);
  expect(context.get<Store<Pool>>('monitor').find().name).toBe('fake');
});

test("a factory's product can be replaced", async () => {
  await using context = await runTest(PoolFactory, { replace: [replace<Pool>(new Pool('fake'))] });
  expect([context.get(Pool).name, context.get<Pool>('poolFactory').name]).toEqual(['fake', 'fake']);
});

test('a replaced factory makes the product', async () => {
  const factory = { getObject: () => new Pool('fake') };
  await using context = await runTest(PoolFactory, { replace: [replace<PoolFactory>(factory)] });
  expect(context.get(Pool).name).toBe('fake');
});

test('a configuration whose beans are still wanted cannot be replaced', async () => {
  await expect(runTest(Stores, { replace: [replace<Stores>({} as Stores)] })).rejects.toThrow(
    'Stores is needed to make names, counts',
  );
});

test('a qualifier that no bean has is a mistake', async () => {
  const started = runTest(Pools, { replace: [replace<Qualifier<'writting', Pool>>(new Pool('fake'))] });
  await expect(started).rejects.toThrow('the beans of type Pool are reading, writing');
});

test('a bean that is imported, depended on or a prototype can be replaced', async () => {
  const [journal, ticket] = [{ lines: ['fake'] }, {}];
  await using context = await runTest([Importing, Follower, Ticket], {
    replace: [replace<Journal>(journal), replace<Ticket>(ticket)],
  });
  expect(context.get(Journal)).toBe(journal);
  expect(context.get(Ticket)).toBe(ticket);
});

test('a type without a bean gets one', async () => {
  await using context = await runTest([Till, Audit, Journal], { replace: [clockAt(7)] });
  expect(context.get<Clock>('clock').now()).toBe(7);
});

test('added beans of one generic type get names of their own', async () => {
  await using context = await runTest(Journal, {
    replace: [replace<Store<string>>({ find: () => 'a' }), replace<Store<number>>({ find: () => 2 })],
  });
  expect([lookup<Store<string>>(context).find(), lookup<Store<number>>(context).find()]).toEqual(['a', 2]);
});

test('a mock that answers to everything, `then` too, is not awaited', async () => {
  const pool = new Proxy({}, { get: () => () => {} }) as Pool;
  await using context = await runTest([Pools, PoolUser], { replace: [replace<Pool>(pool)] });
  expect(context.get(PoolUser).named === pool).toBe(true);
}, 20_000);

test('what the container supplies cannot be replaced', async () => {
  const started = runTest(Announcer, { replace: [replace<EventPublisher>({ publish: async () => {} })] });
  await expect(started).rejects.toThrow(/EventPublisher is supplied by the container/);
});
