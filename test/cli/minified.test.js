import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const MAIN = `import { Application, run, Service, type Value } from 'prewire';
@Service() class Server {
  constructor(port: Value<'\${port}', number>) {
    if (port === 0) throw new RangeError('no port');
  }
}
@Application() class App {}
await run(App);`;

test.each([[[]], [['--code-cache']]])(
  'a failed start of a minified bundle prints no long line: %j',
  (flags) => {
    const app = createApp({ 'src/main.ts': MAIN }).build('--minify', ...flags);
    const { stderr } = app.start({ env: { PORT: 'x' } });
    expect(stderr).toContain("'x' is not a number");
    expect(Math.max(...stderr.split('\n').map((line) => line.length))).toBeLessThan(300);

    const mapped = app.start({ env: { PORT: '0', NODE_OPTIONS: '--enable-source-maps' } }).stderr;
    expect(mapped).toMatch(/at failure \(.*failure\.js:3:/);
    expect(mapped).toMatch(/at new Server \(.*main\.ts:4:/);
  },
);
