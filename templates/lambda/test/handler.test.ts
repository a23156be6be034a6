import { replace, runTest } from 'prewire/testing';
import { expect, test } from 'vitest';
import { App } from '../src/app';
import type { Clock } from '../src/clock';
import { GreetingHandler } from '../src/greeting-handler';
import { handler } from '../src/main';

test('the function answers an event', async () => {
  const result = await handler({ queryStringParameters: { name: 'Ada' } });
  expect(result).toMatchObject({ statusCode: 200, body: expect.stringContaining('Ada') });
});

test('the greeting follows the clock, which is replaced here', async () => {
  await using context = await runTest(App, { replace: [replace<Clock>({ hour: () => 9 })] });
  const { body } = context.get(GreetingHandler).handle({});
  expect(JSON.parse(body)).toEqual({ message: 'Good morning, world!' });
});
