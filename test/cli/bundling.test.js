import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { DECORATED, main } from './fixtures.js';

const commonJs = (name, code) => ({
  [`node_modules/${name}/package.json`]: { name },
  [`node_modules/${name}/index.js`]: code,
});

describe('packages', () => {
  test('pg loads from the ES module', () => {
    const entry = main({
      before: "import { Pool } from 'pg';",
      after: 'console.log(new Pool().totalCount);',
    });
    const app = createApp({ 'src/main.ts': entry }, { link: ['pg'] });
    expect(app.cli().stderr).toMatch(/^Heaviest [^\n]*\n(?: .*\n){2}Built [^\n]* s\n$/);
    expect(app.output()).toEqual(['0']);
  });

  test('CommonJS has require and __dirname, and may name a peer that is not installed', () => {
    const code =
      "exports.folder = require('path').basename(__dirname); exports.fast = () => require('absent');";
    const entry = main({ before: "import old from 'old';", after: 'console.log(old.folder);' });
    expect(
      createApp({ 'src/main.ts': entry, ...commonJs('old', code) })
        .build()
        .output(),
    ).toEqual(['dist']);
  });

  test('a native addon is copied beside the bundle', () => {
    const app = createApp({
      'src/main.ts': main({ before: "import 'native';" }),
      ...commonJs('native', "console.log(require('./build/addon.node'));"),
      'node_modules/native/build/addon.node': 'machine code',
      'loader.cjs':
        "require.extensions['.node'] = (m, file) => (m.exports = `${file} ${require('fs').readFileSync(file)}`);",
    }).build();
    const { stdout } = app.node(['--require', './loader.cjs', 'dist/main.mjs']);
    expect(stdout).toMatch(/dist\/main\.addon-\w+\.node machine code/);
  });

  test('--external leaves packages out, subpaths and patterns included', () => {
    const app = createApp({
      'src/main.ts': main({ before: "import 'one/index.js'; import '@scope/two'; import 'one-more';" }),
      ...commonJs('one', "console.log('text-1');"),
      ...commonJs('@scope/two', "console.log('text-2');"),
      ...commonJs('one-more', "console.log('text-3');"),
    }).build('--external', 'one,@scope/*');
    expect(app.read('dist/main.mjs').match(/text-\d/g)).toEqual(['text-3']);
    expect(app.output()).toEqual(['text-1', 'text-2', 'text-3']);
  });
});

test.each([[[]], [['--minify']]])('classes keep their names with %j', (flags) => {
  const client = "import { Service } from 'prewire'; @Service() export class Client {}";
  const app = createApp({
    'src/main.ts': main({
      after: 'for (const n of context.beanNames()) console.log(context.get(n).constructor.name);',
    }),
    'src/a.ts': client,
    'src/b.ts': client,
  });
  expect(app.build(...flags).output()).toEqual(['App', 'Client', 'Client']);
});

test('a barrel may list types among its exports', () => {
  const app = createApp({
    'src/main.ts': main({ before: "import { one, type Shape } from '../lib';", after: 'console.log(one);' }),
    'lib/index.ts': "import { Size } from './inner'; export { Shape, one } from './inner'; export { Size };",
    'lib/inner.ts': "export { one, Shape, Size } from './shape';",
    'lib/shape.ts': 'export interface Shape {} export type Size = number; export const one = 1;',
  });
  expect(app.build().output()).toEqual(['1']);
});

describe("other people's decorators", () => {
  test('standard ones run', () => {
    expect(createApp(DECORATED).build().output()).toEqual(['class Greeter', 'HELLO']);
  });

  test('they run in any file, after `export` and on accessors', () => {
    const app = createApp({
      'src/main.ts': main({
        before: "import { Base } from '../lib/base';",
        after: 'console.log(Base.size);',
      }),
      'lib/base.ts': `const seen = (_: unknown, { kind }: DecoratorContext) => console.log(kind);
export @seen abstract class Base { @seen static accessor size = 2; abstract run(): void }`,
    });
    expect(app.build().output()).toEqual(['accessor', 'class', '2']);
  });

  test('experimental ones run in that dialect, with metadata, when a base tsconfig asks', () => {
    const app = createApp({
      'base.json': { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
      'tsconfig.json': { extends: './base.json' },
      'src/main.ts': main({
        before: `Object.assign(Reflect, { metadata: (key: string, value: any) => () => console.log(key, value.name) });
const column = (_: object, key: string) => console.log(key);
@Service() class Row { @column title: string = ''; }`,
      }),
    });
    expect(app.build().output()).toEqual(['design:type String', 'title']);
  });
});

describe("the bundler's errors point at the user's own line", () => {
  // Erasing the first decorator and lowering the second both move what follows.
  const bean = (line) => `import { Service } from 'prewire';
const mark = () => {};
@Service(
  'part',
) @mark export class Part {}
${line}`;

  test.each([
    ['a missing file', "import './absent';", [], '6:8 error[unresolved-import]'],
    ['a missing package', "import 'absent';", [], '6:8 error[unresolved-import]'],
    ['a missing export', "import { no } from '../lib/ok'; no();", [], '6:10 error[missing-export]'],
    ['top-level await in CommonJS', 'await 1;', ['--format', 'cjs'], '6:1 error[bundle-failed]'],
  ])('%s', (_, line, flags, expected) => {
    const entry = main().replace('await ', '');
    const app = createApp({ 'src/main.ts': entry, 'src/part.ts': bean(line), 'lib/ok.ts': 'export {};' });
    const { status, stderr } = app.cli(...flags);
    expect(status).toBe(1);
    expect(stderr).toContain(`src/part.ts:${expected}`);
    expect(stderr).toContain(`  6 | ${line}`);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a syntax error in a file that no scan reads', () => {
    const app = createApp({
      'src/main.ts': main({ before: "import '../lib/bad';" }),
      'lib/bad.ts': '\nlet x = ;',
    });
    expect(app.cli().stderr).toMatch(/^lib\/bad\.ts:2:9 error\[syntax-error\]/);
  });

  test('a mistyped export of the entry', () => {
    const app = createApp({
      'src/main.ts': main({ before: "export { no } from './ok';" }),
      'src/ok.ts': 'export {};',
    });
    expect(app.cli().stderr).toMatch(/^src\/main\.ts:2:10 error\[missing-export\]/);
  });

  test('a warning does not fail the build', () => {
    const { status, stderr } = createApp({ 'src/main.ts': main(), 'src/part.ts': bean("eval('1');") }).cli();
    expect(status).toBe(0);
    expect(stderr).toContain('src/part.ts:6:1 warning[suspicious-code]');
  });

  test('and so does a stack trace', () => {
    const app = createApp({ 'src/main.ts': main(), 'src/part.ts': bean("throw new Error('no');") }).build();
    expect(app.node(['--enable-source-maps', 'dist/main.mjs']).stderr).toContain('src/part.ts:6:7');
  });
});
