import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const text = (kilobytes) => JSON.stringify('x'.repeat(kilobytes * 1000));
const near = (kilobytes) => expect.closeTo(kilobytes * 1000, -3.5);

test('a build names the beans and packages that weigh most in each entry', () => {
  const entry = (name) => `import { toHandler } from 'prewire';
    import { App, ${name} } from './beans';
    export const handler = toHandler(App, ${name});`;
  const app = createApp({
    'node_modules/@big/fonts/index.js': `exports.fonts = ${text(50)};`,
    'src/pdf.ts': `import { Service } from 'prewire';
      import { fonts } from '@big/fonts';
      @Service() export class Pdf { fonts = fonts; }`,
    'src/beans.ts': `import { Application, Service, type Lazy } from 'prewire';
      import type { Pdf } from './pdf';
      @Service() class Words { list = ${text(30)}; }
      @Service() export class Heavy {
        own = ${text(10)};
        constructor(readonly words: Words, readonly pdf: Lazy<Pdf>) {}
        handle() {}
      }
      @Service() export class Light { handle() {} }
      @Application() export class App {}`,
    'src/heavy.ts': entry('Heavy'),
    'src/light.ts': entry('Light'),
  });
  const [heavy, light] = JSON.parse(app.cli('src/heavy.ts', 'src/light.ts', '--json').stdout).entries;
  expect(heavy).toMatchObject({ entry: 'src/heavy.ts', path: 'dist/heavy.mjs', deferredBytes: near(51) });
  expect(heavy.beans.slice(0, 2)).toEqual([
    { name: 'words', bytes: near(30) },
    { name: 'heavy', bytes: near(10) },
  ]);
  expect(heavy.packages[0]).toEqual({ name: '@big/fonts', bytes: near(50) });
  expect(light).toMatchObject({
    deferredBytes: 0,
    beans: [{ name: 'light' }],
    packages: [{ name: 'prewire' }],
  });
  expect(app.cli('src/heavy.ts').stderr).toMatch(
    /^Heaviest in dist\/heavy\.mjs, .* on demand:\n {2}beans +words .*\n {2}packages +@big\/fonts .*\nBuilt .*\n$/,
  );
});
