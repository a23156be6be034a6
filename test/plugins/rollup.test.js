import fs from 'node:fs';
import { rollup } from 'rollup';
import { expect, test } from 'vitest';
import prewire from '../../dist/plugins/rollup.js';
import { CONDITIONAL, GREETING, main, UNWIRABLE, utf16 } from '../cli/fixtures.js';
import { createApp } from '../support/app.js';
import { typescript } from './typescript.js';

async function build(app, options = {}) {
  const bundle = await rollup({
    input: app.path('src/main.ts'),
    plugins: [prewire(), typescript],
    ...options,
  });
  await bundle.write({ dir: app.path('dist'), entryFileNames: '[name].mjs', sourcemap: true });
  await bundle.close();
  return bundle;
}

test('wires an application, and watches what it read', async () => {
  const app = createApp({ ...GREETING, 'src/english.ts': utf16(GREETING['src/english.ts']) });
  const { watchFiles } = await build(app);
  expect(watchFiles).toEqual(expect.arrayContaining([app.path('src/language.ts'), app.path('src')]));
  fs.unlinkSync(app.path('node_modules/prewire'));
  expect(app.output()).toEqual(['hello']);
});

test('runs first wherever it is listed, and takes profiles and properties', async () => {
  const app = createApp(CONDITIONAL);
  await build(app, {
    plugins: [typescript, prewire({ profiles: ['eu', 'prod'], set: { 'audit.query': 'a=b' } })],
  });
  expect(app.output()).toEqual(['vat', 'audit']);
});

test('takes several named inputs', async () => {
  const app = createApp({
    ...GREETING,
    'job/main.ts': main({ after: 'console.log(context.beanNames().join());' }),
  });
  await build(app, { input: { main: app.path('src/main.ts'), job: app.path('job/main.ts') } });
  expect([app.output(), app.node(['dist/job.mjs']).lines]).toEqual([['hello'], ['app']]);
});

test('leaves the helpers out when prewire is external', async () => {
  const app = createApp(GREETING);
  await build(app, { external: ['prewire'] });
  expect(app.read('dist/main.mjs')).toContain("from 'prewire/internal'");
  expect(app.output()).toEqual(['hello']);
});

test('a stack trace leads to the source', async () => {
  const app = createApp({ 'src/main.ts': main({ after: "throw new Error('no');" }) });
  await build(app);
  expect(app.node(['--enable-source-maps', 'dist/main.mjs']).stderr).toContain('src/main.ts:5:7');
});

test("fails the build with the command's diagnostics", async () => {
  const app = createApp(UNWIRABLE);
  const printed = app.cli('check').stderr.replace(/\nFailed with.*\n/, '');
  expect(printed).toContain('error[missing-bean]');
  await expect(build(app)).rejects.toThrow(printed);
});

test('says so when another plugin changed a file first', async () => {
  const app = createApp(GREETING);
  const loader = {
    name: 'loader',
    load: (id) => (id.endsWith('english.ts') ? 'export class English {}' : null),
  };
  await expect(build(app, { plugins: [loader, prewire(), typescript] })).rejects.toThrow(
    'src/english.ts:1:1 error[source-changed]',
  );
});
