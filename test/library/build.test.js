import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cliFile, createApp } from '../support/app.js';
import { libraryPackage } from './support.js';

const createLibrary = (files, options) =>
  createApp({ 'package.json': libraryPackage('kit'), ...files }, options);
const listed = (app) =>
  fs
    .readdirSync(app.path('dist'), { recursive: true })
    .filter((name) => name.includes('.'))
    .sort();
const buildWithoutTsc = (app) => app.node([cliFile, '--lib'], { env: { PATH: '' } });

function evaluate(app, code) {
  const { lines, stderr } = app.node([
    '--enable-source-maps',
    '--input-type=module',
    '-e',
    `import * as kit from 'kit'; ${code}`,
  ]);
  return stderr || lines.join('\n');
}

test('Node loads the output as it is, whatever form the imports had', () => {
  const app = createLibrary({
    'package.json': libraryPackage('kit', { imports: { '#c': './src/c.ts' } }),
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/index.ts': `
      import data from './data.json';
      import { b } from '@/deep/b';
      import { c } from '#c';
      import type { Ambient } from './ambient';
      export { a, Shape } from './deep';
      export const all = async (_?: Ambient): Promise<string> => data.text + b + c + (await import('./d.mjs')).d;`,
    'src/deep/index.ts': `export const a = 'a'; export interface Shape { other: import('@/c').Other }`,
    'src/deep/b.ts': `export { b } from '../plain.js';`,
    'src/plain.js': `export const b = 'b';`,
    'src/c.ts': `export const c = 'c'; export type Other = 1;`,
    'src/d.mts': `export const d = 'd';`,
    'src/data.json': { text: 'json ' },
    'src/ambient.d.ts': `export interface Ambient {}`,
    'src/c.test.ts': 'not even code',
    'src/__tests__/x.ts': 'not even code',
  }).build('--lib');
  expect(evaluate(app, 'console.log(kit.a, await kit.all())')).toBe('a json bcd');
  expect(app.read('dist/deep/index.d.ts')).toContain('import("../c.js")');
  expect(listed(app)).toEqual(expect.arrayContaining(['ambient.d.ts', 'd.d.mts', 'd.mjs', 'index.js.map']));
  expect(listed(app).join()).not.toMatch(/test/);
});

test.each([false, true])(
  "other people's decorators run, with experimentalDecorators %s",
  (experimentalDecorators) => {
    const app = createLibrary({
      'tsconfig.json': { compilerOptions: { experimentalDecorators, target: 'es2022' } },
      'src/index.ts': `
      import { Service } from 'prewire';
      function seen(...args: any[]): void { console.log(args.length) }
      export @seen @Service() abstract class A {}`,
    }).build('--lib');
    expect(evaluate(app, 'console.log(kit.A.name)')).toBe(`${experimentalDecorators ? 1 : 2}\nA`);
  },
);

test('a stack trace leads to the source', () => {
  const app = createLibrary({
    'src/index.ts': `import { Service } from 'prewire';\n@Service(\n'é'\n)\nexport class A {\n  fail(): void { throw new Error('x') }\n}`,
  }).build('--lib');
  expect(evaluate(app, 'new kit.A().fail()')).toContain('src/index.ts:6:24');
  expect(app.read('dist/index.js.map')).not.toContain(app.root);
});

test('the manifest lists the contents, and keeps only the bodies that a build reads', () => {
  const app = createLibrary({
    'src/index.ts': `
      import { AutoConfiguration, Bean, Conditional, ConfigurationProperties, PropertySource, StarterHook, annotation } from 'prewire';
      import type { Condition } from 'prewire/build';
      console.log('DROPPED statement');
      const make = (): object => ({ text: 'DROPPED arrow' });
      export class Always implements Condition { matches(): boolean { return !!'DROPPED method' } }
      export const Sure = annotation((text = 'x') => [Conditional(Always), PropertySource('./KEPT.yml')]);
      @StarterHook() class Hook {}
      @ConfigurationProperties({ prefix: 'kit', schema: make() }) class Settings { /** KEPT doc */ size = 'KEPT field' }
      @AutoConfiguration() @PropertySource('./conf/' + 'kit.properties') export class Auto {
        @Bean() text(): string { return 'KEPT bean' + this.helper() }
        helper(): string { return 'KEPT helper' }
      }`,
    'src/KEPT.yml': 'a: 1',
    'src/conf/kit.properties': 'b=2',
    'src/notes.txt': 'unnamed',
  });
  expect(buildWithoutTsc(app).status).toBe(0);
  const { modules, ...lists } = JSON.parse(app.read('dist/prewire.json'));
  const entry = (name, method) => ({ module: 'dist/index.js', name, method });
  expect(lists).toEqual({
    version: 1,
    autoConfigurations: [entry('Auto')],
    hooks: [entry('Hook')],
    beans: [entry('Settings'), entry('Auto'), entry('Auto', 'text')],
    annotations: [entry('Sure')],
    extensions: [entry('Always')],
  });
  const text = modules['dist/index.js'];
  expect(text.match(/(KEPT|DROPPED)\W\w+/g)).toEqual([
    'KEPT.yml',
    'KEPT doc',
    'KEPT field',
    'KEPT bean',
    'KEPT helper',
  ]);
  const [, shipped] = /schema: (\w+) /.exec(text);
  expect(evaluate(app, `console.log(kit.${shipped}.text)`)).toContain('DROPPED arrow');
  expect(app.read('dist/index.d.ts')).toMatch(/Sure: \(text\?: string\) => import\(.prewire.\)\.Decorator/);
  expect(listed(app)).toEqual([
    'KEPT.yml',
    'conf/kit.properties',
    'index.d.ts',
    'index.js',
    'index.js.map',
    'prewire.json',
  ]);
});

describe('types that must be inferred', () => {
  const files = {
    'tsconfig.json': { compilerOptions: { noEmit: true, module: 'preserve', paths: { '@/*': ['./src/*'] } } },
    'src/box.ts': `export class Box {}\nexport const box = (): Box => new Box();`,
    'src/index.ts': `import { box } from '@/box';\nimport { annotation } from 'prewire';\nexport const A = annotation(() => []);\n/* é */ export function make() { return box() }`,
  };

  test.each(['typescript', 'typescript7'])("come from the library's own %s", (name) => {
    const app = createLibrary(files);
    app.link('typescript', fs.realpathSync(app.path(`node_modules/prewire/node_modules/${name}`)));
    expect(buildWithoutTsc(app)).toMatchObject({ status: 0 });
    expect(app.read('dist/index.d.ts')).toContain('make(): import("./box.js").Box');
    expect(fs.readdirSync(app.root).sort()).toEqual([
      'dist',
      'node_modules',
      'package.json',
      'src',
      'tsconfig.json',
    ]);
  });

  test('are reported without one', () => {
    const { status, stderr } = buildWithoutTsc(createLibrary(files));
    expect(status).toBe(1);
    expect(stderr.match(/^\S+ error\S+/gm)).toEqual(['src/index.ts:4:25 error[missing-declarations]:']);
  });
});

test.each([
  [
    'add "prewire": { "manifest": "./dist/prewire.json" }',
    { 'package.json': { name: 'kit', type: 'module' } },
  ],
  ['set "type": "module"', { 'package.json': libraryPackage('kit', { type: 'commonjs' }) }],
  [
    'a JSON file of its own',
    { 'package.json': libraryPackage('kit', { prewire: { manifest: './package.json' } }) },
  ],
  [
    'error[application-in-library]',
    { 'src/x.ts': `import { run } from 'prewire'; class A {} await run(A);` },
  ],
  ['error[misplaced-decorator]', { 'src/x.ts': `import { Bean } from 'prewire'; @Bean() class A {}` }],
  ['error[syntax-error]', { 'src/x.ts': 'class {' }],
  ['src/x.ts:1:8 error[unresolved-import]', { 'src/x.ts': `import './gone';` }],
  ['not part of the library', { 'src/x.ts': `import '../script';`, 'script.ts': '' }],
  ['would both become dist/index.js', { 'src/index.js': '' }],
])('a build that fails with %s writes nothing', (message, files) => {
  const app = createLibrary({ 'src/index.ts': 'export {};', ...files });
  expect(app.cli('--lib')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});

test('the output folder cannot be among the sources', () => {
  const app = createLibrary({ 'src/index.js': 'export {};' });
  expect(app.cli('--lib', '--out-dir', 'src').stderr).toContain('error[invalid-library]');
});

test('a deleted source leaves nothing behind, and other files stay', () => {
  const app = createLibrary({
    'src/index.ts': 'export {};',
    'src/old.ts': 'export {};',
    'dist/mine.txt': '',
  });
  app.build('--lib');
  fs.rmSync(app.path('src/old.ts'));
  expect(listed(app.build('--lib'))).toEqual([
    'index.d.ts',
    'index.js',
    'index.js.map',
    'mine.txt',
    'prewire.json',
  ]);
});
