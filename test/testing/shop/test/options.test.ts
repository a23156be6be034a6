import { Application, Bean, Configuration, lookup, Service } from 'prewire';
import type { ApplicationArguments, Environment } from 'prewire';
import * as testing from 'prewire/testing';
import { runTest } from 'prewire/testing';
import { expect, test, vi } from 'vitest';
import { ZipAutoConfiguration, Zipper } from '../auto/zip';
import { App } from '../src/app';
import type { Clock } from '../src/clock';
import { Loyalty } from '../src/extras';
import { Journal } from '../src/journal';
import { Till } from '../src/till';
import { startShop } from './support';

@Configuration()
class Empty {}

@Configuration()
class OwnZipper {
  @Bean()
  zipper() {
    return new Zipper('own');
  }
}

@Application({ scan: '../auto', switches: { 'shop.loyalty': ['true', 'false'] } })
class Switched {}

@Service()
class Reader {
  constructor(readonly journal: Journal) {}
}

test('an application starts with beans that nothing imports', async () => {
  await using context = await runTest(App);
  expect(context.get(Till).stamp()).toBe('Corner at 12');
  expect(lookup<Clock>(context).now()).toBe(12);
});

test('a bean made by hand is a plain object', () => {
  const journal = new Journal();
  expect(new Till({ now: () => 3 }, journal, 'Stall').stamp()).toBe('Stall at 3');
  expect(journal.lines).toEqual([]);
});

test.each([
  [['demo'], true, 'Demo'],
  [[], false, 'Corner'],
])('the profiles %j choose beans and configuration', async (profiles, hasSamples, name) => {
  await using context = await runTest(App, { profiles });
  expect([context.has('samples'), context.get(Till).shop]).toEqual([hasSamples, name]);
  expect(lookup<Environment>(context).activeProfiles).toEqual(profiles);
});

test('a property may name the profiles', async () => {
  await using context = await startShop({ properties: { 'prewire.profiles.active': 'demo' } });
  expect(context.has('samples')).toBe(true);
});

test.each([true, false])('a property of %s decides a condition', async (loyalty) => {
  await using context = await startShop({ properties: { 'shop.loyalty': loyalty } });
  expect(context.has('loyalty')).toBe(loyalty);
});

test.each([{ args: ['--shop.loyalty=true'] }, { env: { SHOP_LOYALTY: 'true' } }])(
  '%o cannot overturn a condition, as in production',
  async (options) => {
    await expect(startShop(options)).rejects.toMatchObject({
      code: 'frozen-condition',
      message: expect.stringMatching(/shop.loyalty is 'true' now.*Pass the value there/s),
    });
  },
);

test('conditions can tell that it is a test', async () => {
  await using context = await startShop();
  expect(context.has('probe')).toBe(true);
});

test('a switch is read at start', async () => {
  for (const mode of ['on', 'off']) {
    const zipper = new Zipper('fake');
    await using context = await runTest([Switched, Loyalty, OwnZipper], {
      env: { SHOP_LOYALTY: String(mode === 'on') },
      replace: [testing.replace<Zipper>(zipper)],
    });
    expect([context.has(Loyalty), context.get(Zipper)]).toEqual([mode === 'on', zipper]);
  }
});

test('a property that is undefined is not set', async () => {
  await using context = await startShop({ properties: { 'shop.name': undefined as never } });
  expect(context.get(Till).shop).toBe('Corner');
});

test('properties outrank arguments, and those the environment', async () => {
  const options = { args: ['--shop.name=argument'], env: { SHOP_NAME: 'variable' } };
  await using first = await startShop({ ...options, properties: { 'shop.name': 'property' } });
  await using second = await startShop(options);
  expect([first.get(Till).shop, second.get(Till).shop]).toEqual(['property', 'argument']);
});

test.each(['`"\'\\</script>\n', 'żółw 🐢', 'long'.repeat(20_000)])(
  'awkward text stays text %#',
  async (name) => {
    await using context = await startShop({ properties: { 'shop.name': name } });
    expect(context.get(Till).shop).toBe(name);
  },
);

test("the runner's arguments and the developer's profiles stay out", async () => {
  vi.stubEnv('PREWIRE_PROFILES_ACTIVE', 'demo');
  vi.stubEnv('SHOP_NAME', 'Stubbed');
  await using context = await runTest(App);
  vi.unstubAllEnvs();
  expect([context.has('samples'), context.get(Till).shop]).toEqual([false, 'Stubbed']);
  expect(lookup<ApplicationArguments>(context).source).toEqual([]);
});

test('listeners hear the start', async () => {
  const heard: string[] = [];
  await using _ = await runTest(App, { listeners: [(event) => heard.push(event.constructor.name)] });
  expect(heard).toEqual(expect.arrayContaining(['ApplicationStartingEvent', 'ApplicationReadyEvent']));
});

test('a list of classes is an application of just those', async () => {
  await using context = await testing.runTest([Reader, Journal]);
  expect(context.beanNames()).toEqual(['reader', 'journal']);
  expect(context.get(Reader).journal).toBe(context.get(Journal));
});

test('an auto-configuration applies, without a package that is not installed', async () => {
  await using context = await runTest(Empty, { autoConfigurations: [ZipAutoConfiguration] });
  expect(context.get(Zipper).kind).toBe('parse');
});

test("an auto-configuration backs off for the application's bean", async () => {
  await using context = await runTest(OwnZipper, { autoConfigurations: [ZipAutoConfiguration] });
  expect(context.get(Zipper).kind).toBe('own');
});

test('a missing module is missing for that application alone', async () => {
  const kinds = [];
  for (const missingModules of [['valibot'], [], ['vali']]) {
    await using context = await runTest(Empty, {
      autoConfigurations: [ZipAutoConfiguration],
      missingModules,
    });
    kinds.push(context.get(Zipper).kind);
  }
  expect(kinds).toEqual(['slow', 'parse', 'parse']);
});

test('an application starts under fake timers', async () => {
  vi.useFakeTimers();
  await using context = await runTest([Journal]).finally(vi.useRealTimers);
  expect(context.has(Journal)).toBe(true);
});
