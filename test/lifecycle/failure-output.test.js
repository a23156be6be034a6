import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const MAIN = `import { Application, run, Service, type CommandLineRunner, type Value } from 'prewire';
@Service() class Server implements CommandLineRunner {
  constructor(readonly port: Value<'\${port}', number>) {
    if (port === 0) throw new RangeError('no port');
  }
  run() { throw new Error('no work') }
}
@Application() class App {}
await run(App);`;

test.each([[[]], [['--minify']], [['--minify', '--code-cache']]])(
  "an uncaught failed start prints its message, and only the user's own stack: %j",
  (flags) => {
    const app = createApp({ 'src/main.ts': MAIN }).build(...flags);
    for (const NODE_OPTIONS of ['', '--enable-source-maps']) {
      const { stderr, status } = app.start({ env: { PORT: 'x', NODE_OPTIONS } });
      expect(status).toBe(1);
      expect(stderr).toMatch(/^\[Error: invalid-config: .*\n {2}port: 'x' is not a number/);
      expect(stderr).not.toMatch(/^ +at /m);
    }

    const start = (PORT) => app.start({ env: { PORT, NODE_OPTIONS: '--enable-source-maps' } }).stderr;
    const failed = start('0');
    expect(failed).toMatch(/^\[Error: bean-creation-failed: server: RangeError: no port\] \{\n/);
    expect(failed).toMatch(/\[cause\]: RangeError: no port\n +at new Server \(.*main\.ts:4:/);
    expect(start('1')).toMatch(/Error: no work\n +at .*main\.ts:6:/);
  },
);

test('a mistake in a call of the context keeps the stack that leads to it', () => {
  const main = `import { Application, run } from 'prewire';
    @Application() class App {}
    const context = await run(App);
    function ask() { return context.get('nothing') }
    ask();`;
  const { stderr } = createApp({ 'src/main.ts': main }).build().start();
  expect(stderr).toMatch(/^Error: missing-bean: no bean for nothing\n[^]* at ask /);
});
