import { Bean, Configuration } from 'prewire';
import { runTest } from 'prewire/testing';
import { expect, test } from 'vitest';
import { GreetingAutoConfiguration, type Greeter } from '../src/index';

@Configuration()
export class Empty {}

@Configuration()
export class WithOwnGreeter {
  @Bean()
  ownGreeter(): Greeter {
    return { greet: (name) => `Yo, ${name}` };
  }
}

test('an application gets a greeter, which properties configure', async () => {
  await using context = await runTest(Empty, {
    autoConfigurations: [GreetingAutoConfiguration],
    properties: { 'greeting.salutation': 'Welcome' },
  });
  expect(context.get<Greeter>('greeter').greet('Ada')).toBe('Welcome, Ada!');
});

test("the starter backs off for an application's own greeter", async () => {
  await using context = await runTest(WithOwnGreeter, { autoConfigurations: [GreetingAutoConfiguration] });
  expect(context.has('ownGreeter')).toBe(true);
  expect(context.has('greeter')).toBe(false);
});
