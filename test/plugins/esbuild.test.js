import fs from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import prewire from '../../dist/plugins/esbuild.js';
import { GREETING, main } from '../cli/fixtures.js';
import { createApp } from '../support/app.js';
import { FIXTURES } from './fixtures.js';

const EMITTING = FIXTURES['a file that an extension emits'].files;

const bundle = (app, options) =>
  build({
    absWorkingDir: app.root,
    entryPoints: ['src/main.ts'],
    outfile: 'dist/main.mjs',
    bundle: true,
    format: 'esm',
    platform: 'node',
    logLevel: 'silent',
    plugins: [prewire()],
    ...options,
  });

test('with `write: false`, an emitted file is in the result and not on the disk', async () => {
  const app = createApp(EMITTING);
  const { outputFiles } = await bundle(app, { write: false });
  expect(outputFiles.map(({ path }) => path)).toEqual([
    app.path('dist/main.mjs'),
    app.path('dist/about/beans.txt'),
  ]);
  expect([outputFiles[1].text, Buffer.from(outputFiles[1].contents).toString()]).toEqual([
    'Bönor: app',
    'Bönor: app',
  ]);
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});

test('an emitted file that cannot be written fails the build', async () => {
  const app = createApp({ ...EMITTING, 'dist/about': 'a file' });
  await expect(bundle(app)).rejects.toThrow(/about\/beans\.txt.*unwritable-file/);
});

test('a stack trace leads to the source', async () => {
  const app = createApp({ 'src/main.ts': main({ after: "throw new Error('no');" }) });
  await bundle(app, { sourcemap: true });
  expect(app.node(['--enable-source-maps', 'dist/main.mjs']).stderr).toContain('src/main.ts:5:7');
});

test('it says so when it is set up in a way that cannot work', async () => {
  const app = createApp(GREETING);
  await expect(bundle(app, { bundle: false })).rejects.toThrow('`bundle: true`');
  const loader = { name: 'loader', setup: (own) => own.onLoad({ filter: /main/ }, () => ({ contents: '' })) };
  await expect(bundle(app, { plugins: [loader, prewire()] })).rejects.toThrow('source-changed');
});
