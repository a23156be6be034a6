import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const mainWith = (member) => `
  import { Application, PreDestroy, Service, toHandler, type ApplicationContext, type Value } from 'prewire';
  let tries = 0;
  @Service() class Store { constructor() { if (++tries === 1) throw new Error('down') } }
  @Service() class Greeter {
    ${member}
    handle(name: string) { if (!name) throw new Error('no name'); return 'hello ' + name }
  }
  @Application() class App {}
  const handler = toHandler(App, Greeter);
  for (const name of ['a', 'b', '']) await handler(name).then(console.log, (error) => console.log(error.message));`;

test.each([
  [`constructor(store: Store, word: Value<'\${word:hi}'>) {}`, false],
  ['constructor(store: Store, context: ApplicationContext) {}', true],
  ['constructor(store: Store) {} @PreDestroy() end() {}', true],
])('a handler ships the context only if it needs one, and acts the same: %s', (member, hasContext) => {
  const app = createApp({ 'src/main.ts': mainWith(member) }).build();
  expect(app.output()).toEqual(['bean-creation-failed: store: Error: down', 'hello b', 'no name']);
  expect(app.start({ args: ['--debug'] }).stderr).toMatch(/^store: [\d.]+ ms\ngreeter: [\d.]+ ms\n$/);
  expect(app.read('dist/main.mjs').includes('beanNames')).toBe(hasContext);
});
