// One series of edits, under the watch mode of each bundler.
import { context } from 'esbuild';
import { watch } from 'rollup';
import { build as vite } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import forEsbuild from '../../dist/plugins/esbuild.js';
import forRollup from '../../dist/plugins/rollup.js';
import forVite from '../../dist/plugins/vite.js';
import { typescript } from '../plugins/typescript.js';
import { createApp } from '../support/app.js';
import { expectRewiring, PLUGINS, startCommand } from './support.js';

/** For Rollup's watcher, and Vite's, which has the same events. */
function lastErrorOf(watcher) {
  let message = 'no build yet';
  watcher.on('event', ({ code, error, result }) => {
    if (code === 'ERROR') message = error.message;
    if (code === 'BUNDLE_END') message = '';
    void result?.close();
  });
  onTestFinished(() => watcher.close());
  return () => message;
}

test('the command', async () => {
  const app = createApp(PLUGINS);
  const command = startCommand(app, ['--watch', '--json']);
  await expectRewiring(app, () => {
    const { diagnostics } = JSON.parse(command.out.split('\n').at(-2));
    return diagnostics.map(({ path, line, column, code }) => `${path}:${line}:${column} ${code}`).join('\n');
  });
  expect(command.err).toBe('');
}, 300_000);

test('Rollup', async () => {
  const app = createApp(PLUGINS);
  const output = { dir: app.path('dist'), entryFileNames: '[name].mjs' };
  const watcher = watch({ input: app.path('src/main.ts'), output, plugins: [forRollup(), typescript] });
  await expectRewiring(app, lastErrorOf(watcher));
}, 300_000);

test('vite build', async () => {
  const app = createApp(PLUGINS);
  const watcher = await vite({
    root: app.root,
    configFile: false,
    logLevel: 'silent',
    plugins: [forVite()],
    build: { watch: {}, ssr: 'src/main.ts', rolldownOptions: { output: { entryFileNames: 'main.mjs' } } },
  });
  await expectRewiring(app, lastErrorOf(watcher));
}, 300_000);

test('esbuild', async () => {
  const app = createApp(PLUGINS);
  let message = 'no build yet';
  const place = ({ location }) => location && `${location.file}:${location.line}:${location.column}`;
  const listen = ({ errors }) => void (message = errors.map((own) => `${place(own)} ${own.text}`).join('\n'));
  const watcher = await context({
    absWorkingDir: app.root,
    entryPoints: ['src/main.ts'],
    outfile: 'dist/main.mjs',
    bundle: true,
    format: 'esm',
    platform: 'node',
    logLevel: 'silent',
    plugins: [forEsbuild(), { name: 'listener', setup: (build) => build.onEnd(listen) }],
  });
  onTestFinished(() => watcher.dispose());
  await watcher.watch();
  await expectRewiring(app, () => message);
}, 300_000);
