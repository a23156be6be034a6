import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

// Registered against the order of their dependencies, which makes the wiring's table as long as it gets.
const FILES = {
  'src/clock.ts': `import { Service } from 'prewire';
    @Service() export class Clock { now() { return 7 } }`,
  'src/greeter.ts': `import { Service } from 'prewire';
    import { Store } from './store';
    @Service() export class Greeter {
      constructor(private store: Store) {}
      greet() { return 'hello ' + this.store.clock.now() }
    }`,
  'src/store.ts': `import { Service } from 'prewire';
    import { Clock } from './clock';
    @Service() export class Store { constructor(readonly clock: Clock) {} }`,
  'src/main.ts': `import { Application, run } from 'prewire';
    import { Greeter } from './greeter';
    @Application() class App {}
    const context = await run(App);
    console.log(context.get(Greeter).greet());`,
};

const BY_HAND = `import { Clock } from './clock';
  import { Greeter } from './greeter';
  import { Store } from './store';
  console.log(new Greeter(new Store(new Clock())).greet());`;

/** A word that only that feature's code has, and a class that uses the feature. */
const FEATURES = {
  'destroy-failed': `@Service() class A { @PreDestroy() end() {} }`,
  'would-wait': `@Service() @Lazy() class A {}`,
  AsyncLocalStorage: `@Service() @Scope('request') class A {}`,
  'stop-failed': `@Service() class A implements Lifecycle { start() {} stop() {} }`,
  positional: `@Service() class A implements CommandLineRunner { run() {} }`,
  publisher: `@Service() class A { constructor(events: EventPublisher) {} }`,
  'accepting-traffic': `@Service() class A { @EventListener() on(event: ApplicationReadyEvent) {} }`,
  proceed: `@Service() class I implements Interceptor { intercept() {} } @Service() class A { @Around(I) work() {} }`,
  'analyzer-failed': `@StarterHook() class A implements FailureAnalyzer { analyze() { return undefined } }`,
};

test('prewire adds at most 1,024 gzipped bytes to an application of three beans', () => {
  const measure = (files) => {
    const app = createApp(files).build('--minify');
    expect(app.output()).toEqual(['hello 7']);
    return gzipSync(app.read('dist/main.mjs')).length;
  };
  expect(measure(FILES) - measure({ ...FILES, 'src/main.ts': BY_HAND })).toBeLessThanOrEqual(1024);
});

test("an application ships a feature's code only if it uses the feature", () => {
  const main = (classes) => `
    import { Application, ApplicationReadyEvent, Around, EventListener, Lazy, PreDestroy, run,
      Scope, Service, StarterHook, type CommandLineRunner, type EventPublisher, type FailureAnalyzer,
      type Interceptor, type Lifecycle } from 'prewire';
    ${classes}
    @Application() class App {}
    await run(App);`;
  const words = Object.keys(FEATURES);
  const sources = [`@Service() class A {}`, ...Object.values(FEATURES)];
  const entries = sources.map((classes, index) => [`src/app${index}/main${index}.ts`, main(classes)]);
  const app = createApp(Object.fromEntries(entries)).build('--minify', ...entries.map(([file]) => file));
  const [plain, ...shipped] = sources.map((_, index) => app.read(`dist/main${index}.mjs`));
  const wordsIn = (code) => words.filter((word) => code.includes(word));

  expect(wordsIn(plain)).toEqual([]);
  expect(plain).not.toMatch(/SIGTERM|node:|setTimeout|Proxy/);
  const brings = { AsyncLocalStorage: ['destroy-failed', 'would-wait'], 'accepting-traffic': ['publisher'] };
  expect(shipped.map(wordsIn)).toEqual(words.map((word) => [...(brings[word] ?? []), word]));
});
