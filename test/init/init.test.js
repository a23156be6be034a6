import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ownSpecifier } from '../../dist/cli/init/own-package.js';
import { packageNameOf } from '../../dist/cli/init/package-name.js';
import { createApp, packageRoot } from '../support/app.js';
import { createRandom } from '../support/random.js';

const contents = (app, folder) => fs.readdirSync(app.path(folder), { recursive: true }).sort();

test('a folder with an odd name gets a valid package, and steps that a shell can follow', () => {
  const app = createApp({});
  const folder = "new/Zoë's $hop (v2)";
  const { ok, created, kept, next } = JSON.parse(app.cli('init', folder, '--json').stdout);
  expect({ ok, kept }).toEqual({ ok: true, kept: [] });
  expect(created).toEqual(expect.arrayContaining(['.gitignore', 'package.json', 'src/main.ts']));
  expect(JSON.parse(app.read(`${folder}/package.json`)).name).toBe('zoe-s-hop-v2');
  expect(next.slice(1)).toEqual(['npm install', 'npm test', 'npm start']);
  const reached = execFileSync('sh', ['-c', `${next[0]} && pwd`], { cwd: app.root, encoding: 'utf8' });
  expect(reached).toBe(`${app.path(folder)}\n`);
});

test('any name becomes one that npm accepts', () => {
  expect(['日本語', '.hidden', 'HTTP', 'prewire', 'a.b_c'].map(packageNameOf)).toEqual([
    'app',
    'hidden',
    'http-app',
    'prewire-app',
    'a.b_c',
  ]);
  const random = createRandom(1);
  const characters = [..."aZ9._-@/ ~'!()*é日\n", '🌱'];
  for (let round = 0; round < 300; round++) {
    const name = Array.from({ length: random.pick([1, 3, 10, 600]) }, () => random.pick(characters)).join('');
    expect(packageNameOf(name)).toMatch(/^[a-z0-9][a-z0-9._-]{0,213}$/);
  }
});

test('with sources in the way, all are named and nothing is written', () => {
  const app = createApp({ 'old/src/main.ts': 'mine', 'old/test': 'a file' });
  fs.symlinkSync('nowhere', app.path('old/application.yml'));
  const before = contents(app, 'old');
  const { status, stderr } = app.cli('init', 'old');
  expect(status).toBe(1);
  expect(stderr.match(/\S+(?= exists)/g).sort()).toEqual([
    'old/application.yml',
    'old/src/main.ts',
    'old/test',
  ]);
  expect(stderr).toContain('help: move what is in the way');
  expect(contents(app, 'old')).toEqual(before);
  expect(app.read('old/src/main.ts')).toBe('mine');

  expect(app.cli('init', 'old/test')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('old/test exists'),
  });
  expect(app.cli('init', 'a', 'b').status).toBe(2);
  expect(app.cli('init', 'a', '--template', 'web').status).toBe(2);
  expect(fs.existsSync(app.path('a'))).toBe(false);
});

test("a package.json and a README are kept, and the step that is shown adds only what's missing", () => {
  const own = { name: 'mine', scripts: { build: 'make' }, dependencies: { prewire: '1.2.3' } };
  const app = createApp({ 'package.json': `\uFEFF${JSON.stringify(own)}`, 'README.md': 'mine' });
  const before = app.read('package.json');
  const { status, stderr } = app.cli('init', '--template', 'starter');
  expect(status).toBe(0);
  expect(stderr).toContain('left unchanged:\n  README.md\n  package.json\n  tsconfig.json\n');
  expect([app.read('package.json'), app.read('README.md')]).toEqual([before, 'mine']);

  execFileSync('sh', ['-c', /npm pkg set .*/.exec(stderr)[0]], { cwd: app.root });
  const after = JSON.parse(app.read('package.json'));
  expect(after).toMatchObject({ ...own, files: ['dist'], exports: { '.': { default: './dist/index.js' } } });
  expect(after.scripts.test).toBe('vitest run');
  expect(Object.keys(after.devDependencies)).toEqual(['@types/node', 'typescript', 'vitest']);
});

test('a project depends on prewire the way that prewire was installed', () => {
  const app = createApp({});
  const specifierFor = (prewire) => {
    app.write({
      'tools/package.json': { dependencies: { prewire } },
      'tools/node_modules/prewire/package.json': { version: '1.2.3' },
    });
    return ownSpecifier(app.path('project'), app.path('tools/node_modules/prewire'));
  };
  expect(specifierFor('^1.0.0')).toBe('^1.2.3');
  expect(specifierFor('latest')).toBe('^1.2.3');
  expect(specifierFor('file:../packed/prewire.tgz')).toBe('file:../packed/prewire.tgz');
  expect(specifierFor('git+https://example.com/prewire.git')).toBe('git+https://example.com/prewire.git');
  expect(specifierFor('https://user:secret@example.com/p.tgz')).toBe('file:../tools/node_modules/prewire');
  expect(specifierFor(undefined)).toBe('file:../tools/node_modules/prewire');
  expect(ownSpecifier(app.path('project'), app.path('checkout'))).toBe('file:../checkout');
});

test('npm packs every file of the templates', () => {
  const app = createApp({ 'package.json': { name: 'copy', version: '1.0.0', files: ['templates'] } });
  fs.cpSync(path.join(packageRoot, 'templates'), app.path('templates'), { recursive: true });
  const [{ files }] = JSON.parse(execFileSync('npm', ['pack', '--dry-run', '--json'], { cwd: app.root }));
  const stored = contents(app, 'templates')
    .map((file) => `templates/${file}`)
    .filter((file) => fs.statSync(app.path(file)).isFile());
  expect(files.map((file) => file.path).sort()).toEqual(['package.json', ...stored]);
});
