import { lookup, type EventPublisher } from 'prewire';
import { runTest } from 'prewire/testing';
import { expect, test, vi } from 'vitest';
import { App } from '../src/app';
import { Basket } from '../src/extras';
import { Journal } from '../src/journal';
import { Settings } from '../src/settings';
import { Sale, Till } from '../src/till';
import { clockAt, startShop } from './support';

test('contexts of one call share no bean, value, event or interceptor', async () => {
  const [first, second] = await Promise.all([1, 2].map((time) => startShop({ replace: [clockAt(time)] })));
  const [firstLines, secondLines] = [first.get(Journal).lines, second.get(Journal).lines];
  first.get(Settings).tags.push('changed');
  expect(first.get(Till).stamp()).toBe('Corner at 1');
  await lookup<EventPublisher>(first).publish(new Sale());
  await first.close();
  expect(firstLines).toEqual(['open', 'audit stamp', 'sale', 'lock']);
  expect(secondLines).toEqual(['open']);
  expect(second.get(Till).stamp()).toBe('Corner at 2');
  expect(second.get(Settings).tags).toEqual(['fresh', 'local']);
  await second.close();
});

test("a request of one context is not another's", async () => {
  await using first = await runTest(App);
  await using second = await runTest(App);
  await first.inRequest(() => {
    expect(first.get(Basket)).toBeInstanceOf(Basket);
    expect(() => second.get(Basket)).toThrow(/no-request-scope/);
  });
});

test('a context leaves the process alone', async () => {
  const state = () => [process.listenerCount('SIGTERM'), process.listenerCount('SIGINT'), { ...process.env }];
  const before = state();
  await using _ = await runTest(App, { profiles: ['demo'], properties: { 'shop.name': 'Other' } });
  expect(state()).toEqual(before);
});

test('a module mock reaches the wiring', async () => {
  class SystemClock {
    now = () => 99;
  }
  vi.doMock('../src/system-clock', () => ({ SystemClock }));
  await using context = await runTest(App, { properties: { mocked: true } });
  vi.doUnmock('../src/system-clock');
  expect(context.get(Till).clock.now()).toBe(99);
});
