import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';

test('a bean on demand is bundled only where something asks for it', () => {
  const app = createApp({
    'src/main.ts': `import { Application, Bean, lookup, run, type Lifecycle } from 'prewire';
      class Idle { mark = 'never asked for'; }
      class Inner {}
      class Outer { constructor(readonly inner: Inner) {} }
      class Clock implements Lifecycle { start() {} stop() {} }
      @Application() class App {
        @Bean({ onDemand: true }) idle(): Idle { return new Idle(); }
        @Bean({ onDemand: true }) inner(): Inner { return new Inner(); }
        @Bean({ onDemand: true }) outer(inner: Inner): Outer { return new Outer(inner); }
        @Bean({ onDemand: true }) clock(): Clock { return new Clock(); }
      }
      const context = await run(App);
      console.log(lookup<Outer>(context).inner instanceof Inner, context.beanNames().join());`,
  }).build();
  expect(app.output()).toEqual(['true app,inner,outer,clock']);
  expect(app.read('dist/main.mjs')).not.toContain('never asked for');
});

test('a package of another version is not said to be absent', () => {
  const app = createApp({
    'node_modules/old/package.json': { name: 'old', version: '3.0.0', main: 'index.js' },
    'node_modules/old/index.js': '',
    'src/main.ts': `import { Application, RequiresModule, run } from 'prewire';
      @Application() @RequiresModule('old@^4 || ^5') class App {}
      await run(App);`,
  });
  expect(app.cli('check').stderr).toMatch(
    /old@\^4 \|\| \^5 is needed, and what is installed does not fit[^]*version 3\.0\.0[^]*npm install "old@\^4 \|\| \^5"/,
  );
});
