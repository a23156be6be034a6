import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createApp, packageRoot } from '../support/app.js';
import { tsconfig, TYPED_APPLICATION } from './typescript.js';

const work = fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-install-'));
const checkout = path.join(work, 'checkout');
const { exports } = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'));
const sources = {};
let packed;

// Without this checkout's own tools and npm's notes about it, which a user's shell would not have.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^npm_config_local_prefix$/.test(name)),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(packageRoot))
    .join(path.delimiter),
};

const execute = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const install = (cwd, ...packages) =>
  execute(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);

/** The working tree, committed or not, as a repository of its own. */
function copyCheckout() {
  const files = execute(packageRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter(Boolean)) {
    if (fs.existsSync(path.join(packageRoot, file)))
      fs.cpSync(path.join(packageRoot, file), path.join(checkout, file));
  }
  execute(checkout, 'git', 'init');
  execute(checkout, 'git', 'add', '.');
  execute(
    checkout,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'Copy',
  );
}

beforeAll(() => {
  copyCheckout();
  install(checkout);
  fs.writeFileSync(path.join(checkout, 'dist/stale.js'), '');
  [packed] = JSON.parse(
    execute(checkout, 'npm', 'pack', '--json', '--foreground-scripts=false', '--pack-destination', work),
  );
  sources.tarball = path.join(work, packed.filename);
  sources.git = `git+${pathToFileURL(checkout)}`;
});

afterAll(() => fs.rmSync(work, { recursive: true, force: true }));

test('npm start runs the example in a fresh clone', async () => {
  // In a group of its own, so that the server ends with npm.
  const npm = spawn('npm', ['start'], { cwd: checkout, env: { ...env, SERVER_PORT: '0' }, detached: true });
  onTestFinished(() => npm.exitCode === null && process.kill(-npm.pid, 'SIGKILL'));
  let output = '';
  for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (data) => (output += data));
  const printed = /Try (http:\/\/127\.0\.0\.1:\d+\/products)/;
  await expect.poll(() => output, { timeout: 100_000 }).toMatch(printed);
  const response = await fetch(printed.exec(output)[1]);
  expect(await response.json()).toHaveLength(3);
});

test('the tarball holds the build, and nothing stale', () => {
  const files = packed.files.map((file) => file.path);
  expect(files).toEqual(expect.arrayContaining(['dist/cli/main.js', 'dist/runtime/index.d.ts', 'LICENSE']));
  expect(files.filter((file) => /stale|^(test|benchmarks|examples)\//.test(file))).toEqual([]);
});

test.each([
  ['tarball', 'no TypeScript', []],
  ['tarball', 'TypeScript 6', ['typescript@6']],
  ['tarball', 'TypeScript 7', ['typescript@7']],
  ['git', 'no TypeScript', []],
])('installed from the %s beside %s, it builds an application', (source, _, typescript) => {
  const app = createApp({ ...TYPED_APPLICATION, 'package.json': { name: 'app', type: 'module' } });
  fs.unlinkSync(app.path('node_modules/prewire'));
  install(app.root, sources[source], ...typescript);
  expect(fs.existsSync(app.path('node_modules/typescript'))).toBe(typescript.length > 0);
  for (const isExperimental of [false, true]) {
    app.write({ 'tsconfig.json': tsconfig(isExperimental) });
    if (typescript.length > 0) execute(app.root, app.path('node_modules/.bin/tsc'));
    execute(app.root, app.path('node_modules/.bin/aot-build'));
    expect(app.output()).toEqual(['time 12', '12']);
  }
  // Each entry point must load with only the declared dependencies installed.
  const imports = Object.keys(exports)
    .filter((name) => !name.endsWith('.json'))
    .map((name) => `import 'prewire${name.slice(1)}';`)
    .join('');
  expect(app.node(['--input-type=module', '-e', imports])).toMatchObject({ stderr: '', status: 0 });
});
