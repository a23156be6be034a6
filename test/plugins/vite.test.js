import fs from 'node:fs';
import { build as vite } from 'vite';
import { expect, test } from 'vitest';
import prewire from '../../dist/plugins/vite.js';
import { DECORATED, GREETING, main, UNWIRABLE } from '../cli/fixtures.js';
import { cliFile, createApp } from '../support/app.js';

const SERVER = { ssr: 'src/main.ts' };

async function build(app, options) {
  const rolldownOptions = { output: { entryFileNames: 'main.mjs' } };
  await vite({
    root: app.root,
    configFile: false,
    logLevel: 'silent',
    plugins: [prewire()],
    build: { modulePreload: false, rolldownOptions, ...options },
  });
  return app;
}

test.each([
  ['a server', {}, SERVER],
  ['a library', {}, { lib: { entry: 'src/main.ts', formats: ['es'] } }],
  ['a page', { 'index.html': '<script type="module" src="/src/main.ts"></script>' }, {}],
  ['a page with a relative script', { 'index.html': '<script src=src/main.ts type=module></script>' }, {}],
  [
    'a page with an inline script',
    { 'index.html': `<script type='module'>import './src/main';</script>` },
    {},
  ],
])('builds %s', async (_, files, options) => {
  const app = await build(createApp({ ...GREETING, ...files }), options);
  fs.unlinkSync(app.path('node_modules/prewire'));
  expect(app.output()).toEqual(['hello']);
});

test("other people's standard decorators run", async () => {
  expect((await build(createApp(DECORATED), SERVER)).output()).toEqual(['class Greeter', 'HELLO']);
});

test("other people's experimental decorators run", async () => {
  const app = createApp({
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    'src/main.ts': main({
      before: '@Service() class Row { @((_: object, key: string) => console.log(key)) save() {} }',
    }),
  });
  expect((await build(app, SERVER)).output()).toEqual(['save']);
});

test('a file imported as text is left as it is', async () => {
  const entry = `${GREETING['src/main.ts']}import text from './english.ts?raw'; console.log(text.includes('@Service'));`;
  const app = await build(createApp({ ...GREETING, 'src/main.ts': entry }), SERVER);
  expect(app.output()).toEqual(['hello', 'true']);
});

test('a starter is bundled into a server build', async () => {
  const app = createApp({
    'package.json': { type: 'module', dependencies: { prewire: '*', kit: '*' } },
    'src/main.ts': main({
      before: "import { Mail } from 'kit';",
      after: 'console.log(context.get(Mail).host);',
    }),
    'kit/package.json': {
      name: 'kit',
      type: 'module',
      exports: './dist/index.js',
      prewire: { manifest: './dist/prewire.json' },
    },
    'kit/src/index.ts': `import { AutoConfiguration, Bean } from 'prewire';
export class Mail { host: string = 'smtp'; }
@AutoConfiguration() export class MailConfiguration { @Bean() mail(): Mail { return new Mail(); } }`,
  });
  expect(app.node([cliFile, '--lib'], { cwd: 'kit' }).status).toBe(0);
  fs.renameSync(app.path('kit'), app.path('node_modules/kit'));
  await build(app, SERVER);
  fs.rmSync(app.path('node_modules/kit'), { recursive: true });
  expect(app.output()).toEqual(['smtp']);
});

test('fails the build with a diagnostic', async () => {
  await expect(build(createApp(UNWIRABLE), SERVER)).rejects.toThrow('src/main.ts:3:37 error[missing-bean]');
});
