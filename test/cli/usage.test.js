import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cliFile, createApp, packageRoot } from '../support/app.js';
import { GREETING } from './fixtures.js';

test.each([
  [['--minfy'], "unknown option '--minfy'; did you mean '--minify'?"],
  [['--out', 'x'], "did you mean '--out-dir'?"],
  [['chekc'], "unknown command 'chekc'; did you mean 'check'?"],
  [['--json', 'check'], "the command 'check' must come first"],
  [['check', '--minify'], "unknown option '--minify'"],
  [['--format', 'amd'], "--format takes esm or cjs, not 'amd'"],
  [['--out-dir'], '--out-dir needs a value'],
  [['--profile', '--minify'], '--profile needs a value'],
  [['--minify=yes'], '--minify takes no value'],
  [['--set', 'level'], '--set takes KEY=VALUE'],
  [['--out-dir', '.'], 'the output folder holds the entry src/main.ts'],
  [['src/main.ts', 'src/main.mts'], 'would both be built to dist/main.mjs'],
  [['--lib', '--minify'], '--minify does not apply to --lib'],
])('%j is wrong usage', (args, message) => {
  const app = createApp(GREETING);
  const { status, stdout, stderr } = app.cli(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});

test('--version prints the version of the package', () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'));
  expect(createApp({}).cli('--version').lines).toEqual([version]);
});

test('each command has help of its own', () => {
  const app = createApp({});
  expect(app.cli('--help').stdout).toMatch(/Commands:\n {2}build .*\n {2}check [^]*--minify/);
  const { status, stdout } = app.cli('check', '-h');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Usage: aot-build check [^]*--profile/);
  expect(stdout).not.toContain('--minify');
});

test('help loads no parser, and check no bundler', () => {
  const spy = `process.on('exit', () => console.error(process.report.getReport().sharedObjects.join()));`;
  const app = createApp({ ...GREETING, 'spy.cjs': spy });
  const nativeTools = (...args) => {
    const { stderr } = app.node(['--require', './spy.cjs', cliFile, ...args]);
    return ['swc', 'rolldown'].filter((name) => new RegExp(`/${name}[^/]*\\.node`).test(stderr));
  };
  expect(nativeTools('--help')).toEqual([]);
  expect(nativeTools('check')).toEqual(['swc']);
  expect(nativeTools('build')).toEqual(['swc', 'rolldown']);
});
