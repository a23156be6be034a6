import fs from 'node:fs';
import { expect, test } from 'vitest';
import { checksum } from '../../dist/cli/code-cache/checksum.js';
import { createApp } from '../support/app.js';
import { createRandom } from '../support/random.js';
import { BALLAST, greeter } from './fixtures.js';

/** Prints whether V8 took a cache, and then the handler's answer. */
const CALL = {
  'call.mjs': `import vm from 'node:vm';
    let state = 'unused';
    vm.Script = class extends vm.Script {
      constructor(text, options) {
        super(text, options);
        if (options?.cachedData) state = this.cachedDataRejected ? 'rejected' : 'used';
      }
    };
    const { handler } = await import(process.env.FILE ?? './dist/main.mjs');
    console.log(state, await handler(process.argv[2] ?? 'ada'));`,
};

const call = (app, flags = [], env = {}) => app.node([...flags, 'call.mjs'], { env }).stdout.trim();
const listing = (app) => fs.readdirSync(app.path('dist')).map((name) => name.replace(/-[\da-f]{8}/, ''));
const find = (app, ending) =>
  app.path(`dist/${fs.readdirSync(app.path('dist')).find((name) => name.endsWith(ending))}`);

test('a cache is used only when it is whole, and made of this code by this Node', () => {
  const app = createApp({ ...greeter('howdy'), ...CALL }).build('--code-cache');
  const stale = fs.readFileSync(find(app, '.cache'));
  app.write(greeter('hello'));
  app.build('--code-cache');
  expect(listing(app)).toEqual(['main.code.cache', 'main.code.cjs', 'main.code.cjs.map', 'main.mjs']);
  fs.renameSync(app.path('dist'), app.path('moved #1'));
  expect(call(app, [], { FILE: './moved%20%231/main.mjs' })).toBe('used hello ada');
  fs.renameSync(app.path('moved #1'), app.path('dist'));

  expect(call(app, ['--expose-gc', '--max-semi-space-size=6', '--max-old-space-size=116'])).toBe(
    'used hello ada',
  );
  expect(call(app, ['--no-lazy'])).toBe('rejected hello ada');
  const otherNode = "data:text/javascript,Object.defineProperty(process,'version',{value:'v20.0.0'})";
  expect(call(app, ['--import', otherNode])).toBe('unused hello ada');

  const [cache, code] = [find(app, '.cache'), find(app, '.cjs')];
  const whole = fs.readFileSync(cache);
  const random = createRandom(6);
  const flipped = [0, 16, whole.length - 1, random.int(whole.length)].map((at) =>
    whole.map((byte, index) => (index === at ? byte ^ (1 << random.int(8)) : byte)),
  );
  for (const damaged of [stale, whole.subarray(0, whole.length >> 1), Buffer.alloc(0), ...flipped]) {
    fs.writeFileSync(cache, damaged);
    expect(call(app)).toBe('unused hello ada');
  }
  fs.writeFileSync(cache, whole);
  fs.writeFileSync(code, fs.readFileSync(code, 'utf8').replace('hello', 'salut'));
  expect(call(app)).toBe('unused salut ada');
  fs.rmSync(cache);
  expect(call(app)).toBe('unused salut ada');

  expect(listing(app.build())).toEqual(['main.mjs', 'main.mjs.map']);
  expect(listing(app.build('--code-cache'))).not.toContain('main.mjs.map');
});

test('the cache holds what a start runs and no more, and making it runs nothing', () => {
  // A string enters the cache only with the function that holds it.
  const mark = (word) => `console.log('mark-${word}');`;
  const app = createApp({
    'src/later.ts': `import { Lazy, Service } from 'prewire';
      @Service() @Lazy() export class Later { constructor() { ${mark('later')} } }`,
    'src/main.ts': `import fs from 'node:fs';
      import { Application, Bean, PostConstruct, run, Service, type Lazy } from 'prewire';
      import type { Later } from './later';
      function helper() { ${mark('helper')} }
      class Base { constructor() { ${mark('parent')} } }
      class Made { constructor() { ${mark('made')} } poke() { ${mark('poke')} } }
      @Service() class Bean1 extends Base {
        constructor(readonly later: Lazy<Later>) { super(); ${mark('constructor')} helper(); helper(); }
        @PostConstruct() init() { ${mark('init')} this.#more(); }
        #more() { ${mark('private')} }
        idle() { ${mark('idle')} }
      }
      @Application() class App { @Bean() made(): Made { ${mark('factory')} return new Made(); } }
      (await run(App)).get(Made).poke();
      fs.writeFileSync('ran', process.argv.slice(2).join());
      ${BALLAST}`,
  });
  const marks = () => {
    const cache = fs.readFileSync(find(app, '.cache'), 'latin1');
    return 'constructor factory helper idle init later made parent poke private'
      .split(' ')
      .filter((word) => cache.includes(`mark-${word}`));
  };
  const atStart = ['constructor', 'factory', 'helper', 'init', 'made', 'parent', 'private'];
  for (const flags of [[], ['--minify']]) {
    app.build('--code-cache', ...flags);
    expect(marks()).toEqual(atStart);
  }
  expect(fs.existsSync(app.path('ran'))).toBe(false);
  app.build('--warm-run');
  expect(marks()).toEqual([...atStart, 'poke'].sort());
  expect(app.read('ran')).toBe('');
});

test.each(['esm', 'cjs'])('%s keeps its imports, exports, paths and stack traces', (format) => {
  const file = `dist/main.${format === 'cjs' ? 'cjs' : 'mjs'}`;
  const more = `import os, { EOL } from 'node:os';
    import * as outside from 'outside';
    import { load } from 'old';
    export { sep } from 'node:path';
    export default 'ünï';
    export const facts = async (name: string) =>
      [os.EOL === EOL, outside.word, load().join('a', 'b'), import.meta.url.split('/').pop(), (await import(name)).default];`;
  const files = greeter('hello', more);
  const app = createApp({
    ...CALL,
    'src/main.ts': `#!/usr/bin/env node\n${files['src/main.ts']}`,
    'node_modules/outside/index.js': "exports.word = 'outside';",
    'node_modules/old/index.js': "exports.load = () => require('node:path').posix;",
    'dist/plugin.mjs': "export default 'plugin';",
    'facts.mjs': `import all, { facts, sep } from './${file}';
      console.log(all.default ?? all, sep, ...(await facts('./plugin.mjs')));`,
  }).build('--code-cache', '--format', format, '--external', 'outside');
  expect(app.read(file)).toMatch(/^#!\/usr\/bin\/env node\n/);
  const env = { FILE: `./${file}` };
  expect(call(app, [], env)).toBe('used hello ada');
  for (const flags of [[], ['--enable-source-maps']]) {
    const { stdout, stderr } = app.node([...flags, 'facts.mjs']);
    expect(stdout + stderr).toBe(`ünï / true outside a/b ${file.slice(5)} plugin\n`);
  }
  expect(app.node(['--enable-source-maps', 'call.mjs', ''], { env }).stderr).toMatch(
    /handle \(.*src\/main\.ts:5:22\)/,
  );
  const [, line] = /Handler\.handle \(.*main\.code-\w+\.cjs:(\d+):/.exec(
    app.node(['call.mjs', ''], { env }).stderr,
  );
  expect(
    fs.readFileSync(find(app, '.cache').replace(/cache$/, 'cjs'), 'utf8').split('\n')[line - 1],
  ).toContain('nameless');
});

test.each([
  ['an export that changes', 'export let calls = 0; export const count = () => calls++;', "export 'calls'"],
  [
    'import() in evaluated text',
    "export const load = new Function('name', 'return import(name)');",
    'inside eval',
  ],
])('%s gives a plain bundle and a warning', (_, more, reason) => {
  const app = createApp({ ...greeter('hello', more + BALLAST), ...CALL });
  const { stderr } = app.cli('--code-cache', '--minify');
  expect(stderr).toMatch(new RegExp(`warning\\[code-cache-skipped\\].*${reason}`));
  expect(call(app)).toBe('unused hello ada');
});

test('a warm run stops a server gracefully, and one that fails leaves the compiled cache', () => {
  const app = createApp({
    ...CALL,
    'src/main.ts': `import fs from 'node:fs';
      import { Application, PreDestroy, run } from 'prewire';
      @Application() class App {
        timer = setInterval(() => {}, 1000);
        @PreDestroy() stop() { clearInterval(this.timer); fs.writeFileSync('stopped', ''); }
      }
      await run(App);`,
  });
  expect(app.cli('--warm-run').stderr).not.toContain('warning');
  expect(fs.existsSync(app.path('stopped'))).toBe(true);

  app.write(greeter('hello', "if (!process.env.READY) throw new Error('no database');"));
  const { status, stderr } = app.cli('--warm-run');
  expect([status, stderr]).toEqual([0, expect.stringContaining('the application ended with status 1')]);
  expect(call(app, [], { READY: '1' })).toBe('used hello ada');
});

test.each(['esm', 'cjs'])(
  'in %s, lazy code runs on first use, and so does an external package behind it',
  (format) => {
    const env = { FILE: `./dist/main.${format === 'cjs' ? 'cjs' : 'mjs'}` };
    const app = createApp({
      ...CALL,
      'node_modules/heavy/index.js': "console.log('heavy loaded'); exports.word = 'pdf';",
      'src/pdf.ts': `import { Service } from 'prewire';
      import { word } from 'heavy';
      import { mark } from './main';
      @Service() export class Pdf { text = word + mark(); }`,
      'src/main.ts': `import { Application, Component, toHandler, type Lazy } from 'prewire';
      import type { Pdf } from './pdf';
      export const mark = () => '!';
      @Component() class Handler {
        constructor(private pdf: Lazy<Pdf>) {}
        async handle(kind: string) { return kind === 'pdf' ? (await this.pdf()).text : kind; }
      }
      @Application() class App {}
      export const handler = toHandler(App, Handler);`,
    });
    const calls = () => ['text', 'pdf'].map((kind) => app.node(['call.mjs', kind], { env }).lines);
    app.build('--code-cache', '--format', format);
    expect(calls()).toEqual([['used text'], ['heavy loaded', 'used pdf!']]);
    expect(app.cli('--code-cache', '--format', format, '--external', 'heavy').stderr).toContain(
      "package 'heavy'",
    );
    expect(calls()).toEqual([['unused text'], ['heavy loaded', 'unused pdf!']]);
  },
);

test('a cache that is not used says why', () => {
  const app = createApp({ ...greeter(), ...CALL }).build('--code-cache');
  const warningOf = (...flags) => app.node([...flags, 'call.mjs']).stderr;
  expect([warningOf(), warningOf('--enable-source-maps')]).toEqual(['', '']);
  const otherNode = "data:text/javascript,Object.defineProperty(process,'version',{value:'v20.0.0'})";
  expect(warningOf('--import', otherNode)).toMatch(
    new RegExp(`\\[code-cache-unused\\].*made by Node ${process.version} .* this is Node v20.0.0 `),
  );
  expect(warningOf('--no-lazy')).toContain('V8 refuses it under the flags');
  fs.appendFileSync(find(app, '.cache'), Buffer.alloc(1 << 20));
  expect(warningOf()).toContain('it is damaged');
  fs.rmSync(find(app, '.cache'));
  expect(warningOf()).toContain('a file is missing');
  expect(call(app, ['--disable-warning=code-cache-unused'])).toBe('unused hello ada');
  expect(warningOf('--disable-warning=code-cache-unused')).toBe('');
});

test('a minified bundle that is too small to gain gets no cache, and the summary says so', () => {
  const app = createApp({ ...greeter(), ...CALL });
  expect(app.cli('--code-cache', '--minify').stderr).toMatch(/note +a bundle under 50 kB .* has none/);
  expect(listing(app)).toEqual(['main.mjs', 'main.mjs.map']);
  app.write(greeter('hello', BALLAST));
  expect(call(app.build('--code-cache', '--minify'))).toBe('used hello ada');
});

test('the packages that a start loads are compiled whole, and those behind a lazy import are not', () => {
  const code = (name) => `export function work(flag) { return flag ? () => 'mark-${name}' : flag; }`;
  const app = createApp({
    'node_modules/early/package.json': { name: 'early', type: 'module', main: 'index.js' },
    'node_modules/early/index.js': code('early'),
    'node_modules/late/package.json': { name: 'late', type: 'module', main: 'index.js' },
    'node_modules/late/index.js': code('late'),
    ...greeter('hello', "export { work } from 'early'; export const more = () => import('late');"),
  }).build('--code-cache');
  expect(fs.readFileSync(find(app, '.cache'), 'latin1').match(/mark-[a-z]{4}/g)).toEqual(['mark-earl']);
});

test('the checksum notices a change of any bit, or of the length', () => {
  const random = createRandom(12);
  for (let round = 0; round < 300; round++) {
    const bytes = Buffer.from(
      Array.from({ length: 1 + random.int(400) }, () => random.pick([0, random.int(256)])),
    );
    const changed = Buffer.from(bytes);
    changed[random.int(bytes.length)] ^= 1 << random.int(8);
    const others = [changed, bytes.subarray(0, -1), Buffer.concat([bytes, Buffer.alloc(1)])];
    expect(others.map((other) => checksum([other]))).not.toContain(checksum([bytes]));
  }
});
