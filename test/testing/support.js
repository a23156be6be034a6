import fs from 'node:fs';
import path from 'node:path';
import { createApp, packageRoot } from '../support/app.js';

export const VITEST_CONFIG = `import prewire from 'prewire/vite';
export default { plugins: [prewire()] };`;

/** The files below a folder of this one, by their relative paths. */
export function filesIn(name) {
  const folder = path.join(import.meta.dirname, name);
  const isFile = (file) => fs.statSync(path.join(folder, file)).isFile();
  const files = fs.readdirSync(folder, { recursive: true }).filter(isFile);
  return Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(folder, file))]));
}

export function createTestedApp(files, link = []) {
  return createApp({ 'vitest.config.mjs': VITEST_CONFIG, ...files }, { link: ['vitest', ...link] });
}

/** Puts a copy in place of the link, as installing the tarball does. Vite treats the two very differently. */
export function installPrewire(app) {
  const manifest = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'));
  fs.unlinkSync(app.path('node_modules/prewire'));
  for (const name of ['package.json', ...manifest.files]) {
    fs.cpSync(path.join(packageRoot, name), app.path(`node_modules/prewire/${name}`), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies))
    app.link(name, path.join(packageRoot, 'node_modules', name));
  return app;
}

export const vitestFile = (app) => app.path('node_modules/vitest/vitest.mjs');

/** Runs vitest once. `failures` holds the message of each test or file that failed, by its name. */
export function runVitest(app, args = ['run'], env = {}) {
  const reporters = ['--reporter=default', '--reporter=json', '--outputFile=results.json'];
  const { status, stdout, stderr } = app.node(
    [vitestFile(app), ...args, '--maxWorkers=1', '--testTimeout=90000', ...reporters],
    {
      env: { NO_COLOR: '1', ...env },
    },
  );
  const output = stdout + stderr;
  if (!fs.existsSync(app.path('results.json'))) throw new Error(`vitest did not run:\n${output}`);
  const files = JSON.parse(app.read('results.json')).testResults;
  fs.rmSync(app.path('results.json'));
  const tests = files.flatMap((file) => file.assertionResults);
  const having = (wanted) => tests.filter((test) => test.status === wanted);
  const failures = Object.fromEntries([
    ...files.filter(({ message }) => message).map(({ name, message }) => [path.basename(name), message]),
    ...having('failed').map(({ title, failureMessages }) => [title, failureMessages.join('\n')]),
  ]);
  return { status, output, failures, passed: having('passed').map(({ title }) => title) };
}
