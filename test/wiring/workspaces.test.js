import { describe, expect, test } from 'vitest';
import { analyse, appOf, MAIN, outputOf, problemsOf } from './support.js';

function withCore(manifest, files) {
  const app = appOf({
    'src/main.ts': "import { Clock } from 'core'; @Application() @Import(Clock) class App {} await run(App);",
    'packages/core/package.json': JSON.stringify({ name: 'core', type: 'module', ...manifest }),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`packages/core/${name}`, text])),
  });
  app.link('core', app.path('packages/core'));
  return problemsOf(app);
}

describe('a package of the workspace', () => {
  const source = {
    'src/index.ts': '@Service() export class Clock {}',
    'dist/index.js': 'export class Clock {}',
  };

  test('that runs its source has no warning', () => {
    expect(withCore({ main: 'src/index.ts' }, source)).toEqual([]);
  });

  test('whose types are its source and whose code is its build has one', () => {
    expect(withCore({ main: 'dist/index.js', types: 'src/index.ts' }, source)).toEqual([
      expect.stringContaining("main.ts:1 misbuilt-package: 'core' runs its built JavaScript"),
    ]);
  });

  test('that tsc built has one', () => {
    const files = {
      'dist/index.d.ts': 'export declare class Clock {}',
      'dist/index.js':
        "import { Service } from 'prewire'; export let Clock = __decorate([Service()], class {});",
    };
    expect(withCore({ main: 'dist/index.js' }, files)).toEqual([
      expect.stringContaining("misbuilt-package: prewire's decorators in Clock have no effect"),
    ]);
  });
});

test('a compiled file beside a bean has a warning', () => {
  expect(problemsOf({ 'src/a.ts': '@Service() export class A {}', 'src/a.js': 'export class A {}' })).toEqual(
    [expect.stringContaining('a.ts:1 misbuilt-package: a.js lies beside this file')],
  );
});

describe('a path alias that leads nowhere is no optional package', () => {
  const tsconfig = JSON.stringify({ compilerOptions: { paths: { '@app/*': ['./src/*'] } } });
  const codesOf = (text, from = '@app/gone') =>
    problemsOf({ 'tsconfig.json': tsconfig, 'src/a.ts': `import { X } from '${from}'; ${text}` }).map(
      (problem) => /^\S+ ([\w-]+)/.exec(problem)[1],
    );
  test.each([
    ['@Service() class A { constructor(x?: X) {} }', 'unresolvable-type'],
    ['@Service() class A { constructor(x: X | undefined) {} }', 'unresolvable-type'],
    ['@Service() @ConditionalOnMissingBean<X>() class A {}', 'unresolvable-type'],
    ['@Service() @ConditionalOnMissingBean(X) class A {}', 'unresolved-import'],
    ['@X() @Service() class A {}', 'unresolved-import'],
  ])('%s', (text, code) => {
    expect(codesOf(text)).toEqual([code]);
    expect(codesOf(text, '@vendor/optional')).toEqual([]);
  });

  test("a class's only decorator behind a bundler's alias has a warning", () => {
    expect(codesOf('@X() class A {}', '~/stereotypes')).toEqual(['idle-decorator']);
  });
});

test.each([
  ["// It is not taken from 'prewire'.", 'a.ts'],
  ["const { Service } = require('prewire');", 'a.js'],
])('a decorator that is not imported is an error: %s', (head, file) => {
  expect(problemsOf({ [`src/${file}`]: `${head}\n@Service() class A {}` })).toEqual([
    `${file}:2 unresolved-import: Service is not imported`,
  ]);
});

test('a class that is exported only as a type is a bean', () => {
  const bean = (name) => `@Service() class ${name} { constructor() { console.log('${name}') } }`;
  expect(outputOf({ 'src/a.ts': `${bean('A')} ${bean('B')} export type { A }; export { type B };` })).toEqual(
    ['A', 'B'],
  );
});

test('a name that two classes have lost is pointed to their new ones', () => {
  const { text } = analyse({
    'src/main.ts': `@Service() @DependsOn('cache') class User {} ${MAIN}`,
    'src/a.ts': '@Service() class Cache {}',
    'src/b.ts': '@Service() class Cache {}',
  });
  expect(text).toContain("Cache (src/b.ts:1) is named 'src/b#Cache', since another class has its name");
});

test.each([
  ['url: URL', ['a.ts:1 unresolvable-type: cannot tell which constructor Mine inherits']],
  ['url?: URL', []],
])('a parent that is declared as a variable with new (%s)', (parameter, problems) => {
  const files = {
    'node_modules/pool/index.d.ts': `export interface Pool {} export const Pool: { new (${parameter}): Pool };`,
    'src/a.ts': "import { Pool } from 'pool'; @Service() class Mine extends Pool {}",
  };
  expect(problemsOf(files)).toEqual(problems);
});

describe('a stereotype that the build cannot see', () => {
  const using = (from, files = {}) =>
    problemsOf({ 'src/a.ts': `import { Feature } from '${from}'; @Feature() export class A {}`, ...files });
  const kit = {
    'node_modules/kit/package.json': '{ "name": "kit", "peerDependencies": { "prewire": "*" } }',
    'node_modules/kit/index.js': `import { annotation, Service } from 'prewire';
      export const Feature = annotation(() => [Service()]);`,
  };

  test.each([
    ['with', { 'node_modules/kit/index.d.ts': 'export declare const Feature: () => ClassDecorator;' }],
    ['without', {}],
  ])('in a package with no manifest, %s declarations, has a warning', (_, files) => {
    expect(using('kit', { ...kit, ...files })).toEqual([expect.stringContaining('a.ts:1 misbuilt-package')]);
  });

  test('in a starter that does not exist is an error', () => {
    expect(using('prewire/wbe')).toEqual(["a.ts:1 unresolved-import: cannot find 'prewire/wbe'"]);
  });

  test('in a package that is not installed has a warning, unless a bean that is off uses the class', () => {
    expect(using('kit')).toEqual([
      expect.stringContaining("cannot find 'kit', so its decorators make no bean"),
    ]);
    const off = "import { A } from './a'; @Service() @ConditionalOnModule('kit') class B { a = new A() }";
    expect(using('kit', { 'src/b.ts': off })).toEqual([]);
  });
});

test('an auto-configuration in a package without a manifest has a warning', () => {
  const files = { 'src/index.ts': 'export class Clock {} @AutoConfiguration() export class Clocks {}' };
  expect(withCore({ main: 'src/index.ts' }, files)).toEqual([
    expect.stringContaining('@AutoConfiguration has no effect: the package of Clocks has no manifest'),
  ]);
});
