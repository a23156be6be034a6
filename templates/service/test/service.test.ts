import { replace, runTest } from 'prewire/testing';
import { expect, test } from 'vitest';
import { App } from '../src/app';
import type { Clock } from '../src/clock';
import { Greeter } from '../src/greeter';
import { WebServer } from '../src/server';

test('a bean is a plain class', () => {
  expect(new Greeter({ hour: () => 15 }, 'world').greet()).toBe('Hello, world!');
});

test('the whole application answers a request, with its clock replaced', async () => {
  await using context = await runTest(App, {
    properties: { 'server.port': 0 },
    replace: [replace<Clock>({ hour: () => 9 })],
  });
  const response = await fetch(`${context.get(WebServer).url}/?name=Ada`);
  expect(await response.json()).toEqual({ message: 'Good morning, Ada!' });
});
