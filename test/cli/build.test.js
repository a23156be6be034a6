import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cliFile, createApp, packageRoot } from '../support/app.js';
import { CONDITIONAL, GREETING, main, UNWIRABLE, utf16 } from './fixtures.js';

const list = (app, folder = 'dist') => fs.readdirSync(app.path(folder), { recursive: true }).sort();
const contents = (app) => Object.fromEntries(list(app).map((name) => [name, app.read(`dist/${name}`)]));
const withChunk = (text) => ({
  'src/main.ts': main({ after: "console.log((await import('./late')).text);" }),
  'src/late.ts': `export const text = '${text}';`,
});

test('a build gives one file that runs alone, and one line on standard error', () => {
  const app = createApp(GREETING);
  const { status, stdout, stderr } = app.cli();
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(stderr).toMatch(/\nBuilt dist\/main\.mjs \(.* kB\) with 3 beans in .* s\n$/);
  expect(list(app)).toEqual(['main.mjs', 'main.mjs.map']);
  fs.unlinkSync(app.path('node_modules/prewire'));
  expect(app.output()).toEqual(['hello']);
});

test('defaults are relative to the root, and typed paths to the current folder', () => {
  const app = createApp(GREETING);
  app.node([cliFile], { cwd: 'src' });
  app.node([cliFile, 'main.ts', '--out-dir', '../out'], { cwd: 'src' });
  expect(app.read('out/main.mjs')).toBe(app.read('dist/main.mjs'));
});

test('check reports, and writes nothing', () => {
  const app = createApp(GREETING);
  expect(app.cli('check')).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Checked 3 beans/) });
  app.write(UNWIRABLE);
  const { status, stderr } = app.cli('check');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^src\/main\.ts:3:37 error\[missing-bean\][^]*\nFailed with 1 error\n$/);
  expect(stderr).not.toContain('\x1b');
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});

test('a missing entry is a diagnostic', () => {
  const { status, stderr } = createApp({}).cli();
  expect(status).toBe(1);
  expect(stderr).toMatch(/^src\/main\.ts:1:1 error\[missing-entry\]/);
});

test('--json gives the result to a program', () => {
  const app = createApp(GREETING);
  const built = app.cli('--json');
  expect(built.stderr).toBe('');
  expect(JSON.parse(built.stdout)).toMatchObject({ ok: true, diagnostics: [], beans: 3 });
  const bytes = fs.statSync(app.path('dist/main.mjs')).size;
  expect(JSON.parse(built.stdout).files).toContainEqual({ path: 'dist/main.mjs', bytes });
  app.write(UNWIRABLE);
  const failed = app.cli('--json');
  expect(failed.status).toBe(1);
  expect(JSON.parse(failed.stdout)).toMatchObject({
    ok: false,
    files: [],
    diagnostics: [{ code: 'missing-bean', severity: 'error', path: 'src/main.ts', line: 3, column: 37 }],
  });
});

test('--profile and --set reach the compiler', () => {
  const app = createApp(CONDITIONAL);
  expect(app.build('--profile', 'eu').output()).toEqual([]);
  expect(app.build('--profile', 'eu,prod', '--set', 'audit.query=a=b').output()).toEqual(['vat', 'audit']);
});

test('--wiring writes the generated module, again and again, but never over a source', () => {
  const app = createApp(GREETING);
  expect(app.build('--wiring', 'wiring.js').build('--wiring', 'wiring.js').read('wiring.js')).toMatch(
    /new Page\(/,
  );
  expect(app.cli('--wiring', 'src/english.ts').stderr).toContain('error[unwritable-file]');
  expect(app.read('src/english.ts')).toBe(GREETING['src/english.ts']);
});

test('each entry gets a bundle of its own, under its folder when names clash', () => {
  const bean = (name) => ({
    [`src/${name}/main.ts`]: main({
      before: `@Service() class Bean { text = console.log('from-${name}'); }`,
    }),
  });
  const app = createApp({ ...bean('a'), ...bean('b') }).build('src/a/main.ts', 'src/b/main.ts');
  expect(app.node(['dist/a/main.mjs']).lines).toEqual(['from-a']);
  expect(app.node(['dist/b/main.mjs']).lines).toEqual(['from-b']);
  expect(app.read('dist/a/main.mjs')).not.toContain('from-b');
});

test('--format cjs gives a file that require() loads', () => {
  const entry = GREETING['src/main.ts'].replace('const context = await', 'export const started =');
  const app = createApp({ ...GREETING, 'src/main.ts': entry }).build('--format', 'cjs');
  expect(app.node(['-e', "require('./dist/main.cjs').started.then(() => console.log('up'))"]).lines).toEqual([
    'hello',
    'up',
  ]);
});

test('a rebuild removes its own stale chunks and nothing else', () => {
  const others = { 'dist/notes.txt': 'mine', 'dist/main.mine-0123abcd.mjs': 'mine' };
  const app = createApp({ ...withChunk('first'), ...others }).build();
  const before = list(app);
  app.write(withChunk('second'));
  expect(app.build().output()).toEqual(['second']);
  expect(list(app)).toHaveLength(before.length);
  expect(list(app)).not.toEqual(before);
  expect(contents(app)).toMatchObject({ 'notes.txt': 'mine', 'main.mine-0123abcd.mjs': 'mine' });
});

test('when one entry fails, or one file cannot be written, all earlier output stays', () => {
  const app = createApp({ ...withChunk('first'), 'other.ts': "import './absent';" }).build();
  const before = contents(app);
  app.write(withChunk('second'));
  expect(app.cli('src/main.ts', 'other.ts').status).toBe(1);
  expect(contents(app)).toEqual(before);

  app.write({ 'other.ts': 'console.log(1);' });
  fs.mkdirSync(app.path('dist/other.mjs'));
  expect(app.cli('src/main.ts', 'other.ts').stderr).toContain('dist/other.mjs:1:1 error[unwritable-file]');
  fs.rmdirSync(app.path('dist/other.mjs'));
  expect(contents(app)).toEqual(before);
});

test('the bytes do not depend on where the project or its packages are', () => {
  const files = {
    ...withChunk('text'),
    'src/late.ts': "import pg from 'pg'; export const text = pg.Pool.name;",
  };
  const near = createApp(files, { link: ['pg'] }).build();
  const far = createApp({}, { link: ['pg'] });
  for (const name of ['package.json', 'tsconfig.json', ...Object.keys(files)])
    far.write({ [`a/b/${name}`]: near.read(name) });
  far.build('a/b/src/main.ts');
  for (const [name, text] of Object.entries(contents(near))) {
    expect(far.read(`a/b/dist/${name}`)).toBe(text);
    expect(text).not.toContain(packageRoot.slice(packageRoot.indexOf('/', 1)));
  }
});

test('files saved as UTF-16 or with a byte order mark build like any other', () => {
  const app = createApp({
    ...GREETING,
    'src/main.ts': `\ufeff${GREETING['src/main.ts']}import '../lib/plain';`,
    'src/english.ts': utf16(GREETING['src/english.ts']),
    'lib/plain.ts': utf16("console.log('grüß');"),
  });
  expect(app.build().output()).toEqual(['grüß', 'hello']);
});

test('an output folder that links to nowhere is a diagnostic', () => {
  const app = createApp(GREETING);
  fs.symlinkSync('gone/dist', app.path('dist'));
  const { status, stderr } = app.cli();
  expect(status).toBe(1);
  expect(stderr).toMatch(/error\[unwritable-file\]: cannot write this file: no such file or directory/);
});
