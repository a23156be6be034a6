import fs from 'node:fs';
import { expect, test } from 'vitest';
import { openHost } from './support.js';

const TRACE = `import { appendFileSync } from 'node:fs'; appendFileSync('trace.txt', 'ran');`;
const namesOf = (classes) => classes.map(({ declaration }) => declaration.name);

const PACKAGES = {
  'node_modules/modern/package.json': {
    name: 'modern',
    type: 'module',
    exports: { '.': { types: './index.d.ts', import: './index.js' }, './slow': './slow.js' },
  },
  'node_modules/modern/index.js': `${TRACE}
    export const twice = (n) => n * 2;
    export class Client { static #made = 7; static made() { return this.#made; } }
    export class Always { matches() { return true; } }`,
  'node_modules/modern/index.d.ts': `export declare const twice: (n: number) => number;
    export declare class Client { static made(): number }
    export declare class Always { matches(): boolean }`,
  'node_modules/modern/slow.js': `export const ready = await Promise.resolve('ready');`,
  'node_modules/old/package.json': { name: 'old', main: 'index.js' },
  'node_modules/old/index.js': `module.exports = { Pool: class Pool {}, size: 3 };`,
  'node_modules/old/index.d.ts': `export declare class Pool {} export declare const size: number;`,
};

test('runs only the declarations that are reached', () => {
  const { app, call } = openHost(
    `${TRACE}
    import './bare';
    import { Application, run } from 'prewire';
    import { limit, Level, scale as grow, tools } from './barrel';
    import fallback from './values';
    const unused = appendFileSync('trace.txt', 'ran'), { a, b: [b = 2] } = { a: 1, b: [] };
    let calls = 0;
    function count(): number;
    function count() { return ++calls; }
    const enum Mode { On = 5 }
    namespace Space { export const x = 6; }
    declare const process: { platform: string };
    class Probe {
      run() { return [a, b, limit, Level.High, grow(2), tools.limit, fallback, Mode.On, Space.x, count(), count(), calls]; }
      keys() { return [Object.keys(tools), typeof process.platform]; }
    }
    @Application() class App {}
    const context = await run(App);`,
    {
      'src/bare.ts': TRACE,
      'src/barrel.ts': `${TRACE} export * from 'not-installed'; export * from './barrel'; export * from './values.js';
        export * as tools from './values';`,
      'src/values.ts': `\uFEFF// é😀\r\n${TRACE}\r\nexport const limit: number = 3; export enum Level { Low, High }
        export interface Shape {} const scale = (n: number) => n * limit; export { scale }; export default 'four';`,
    },
  );
  expect(call('Probe.run')).toEqual([1, 2, 3, 1, 6, 3, 'four', 5, 6, 1, 2, 2]);
  expect(call('Probe.keys')).toEqual([['Level', 'default', 'limit', 'scale'], 'string']);
  expect(fs.existsSync(app.path('trace.txt'))).toBe(false);
});

test('a class that is only named is never evaluated', () => {
  const { app, call, classOf } = openHost(
    `import { Store } from './store';
    import Anonymous from './anonymous';
    import * as all from './store';
    import { Client } from 'modern';
    const TABLE = new Map<unknown, string>([[Store, 'store']]);
    class Probe {
      async pick() { return Store; }
      all() { return [all.Store, Anonymous, Client]; }
      describe(type: Function) { return [type === Store, TABLE.get(type), type.name, typeof type]; }
    }`,
    {
      ...PACKAGES,
      'src/anonymous.ts': `${TRACE} export default class { static x = appendFileSync('trace.txt', 'ran'); }`,
      'src/store.ts': `${TRACE} import { Base } from 'not-installed'; import { Service } from 'prewire';
        @Service() export class Store extends Base { static { appendFileSync('trace.txt', 'ran'); } }`,
    },
  );
  const store = call('Probe.pick');
  expect(store.declaration).toBe(classOf('Store', 'src/store.ts'));
  expect(call('Probe.describe', store)).toEqual([true, 'store', 'Store', 'function']);
  expect(namesOf(call('Probe.all'))).toEqual(['Store', 'default', 'Client']);
  expect(fs.existsSync(app.path('trace.txt'))).toBe(false);
});

test('a class that is used behaves as it would in a module', () => {
  const { call } = openHost(
    `import { Bean, Order, Service } from 'prewire';
    import Base from './base';
    import { missing } from 'not-installed';
    const loud = (method: Function) => function (this: unknown) { return method.call(this) + '!'; };
    export @Service() @Order(missing) abstract class Shape<T> { abstract area(): T; }
    @Service()
    export class Helper extends Base<string> {
      @Bean() protected async bean() { return missing; }
      static #count = 0;
      static readonly shared = new Helper('shared');
      accessor size = 2;
      constructor(private label: string) { super(); Helper.#count += 1; }
      static count() { return this.#count; }
      static self() { return Helper; }
      @loud greet() { return this.prefix + this.label; }
    }
    export namespace Helper { export const extra = 9; }
    class Probe extends Shape<number> {
      area() { return 0; }
      run() {
        const helper = new Helper('x');
        return [helper.greet(), helper.size, Helper.count(), Helper.extra, Helper.name, Helper.kind,
          Helper.shared instanceof Base, helper.constructor === Helper, Helper.self() === Helper];
      }
    }`,
    { 'src/base.ts': `export default abstract class<T> { static kind = 'base'; prefix = 'hi '; }` },
  );
  expect(call('Probe.run')).toEqual(['hi x!', 2, 2, 9, 'Helper', 'base', true, true, true]);
});

test("other people's decorators follow the project's dialect", () => {
  const { call } = openHost(
    `const seen: string[] = [];
    const note = (_: object, key: string) => { seen.push(key); };
    class Probe { @note run() { return seen; } }`,
    { 'tsconfig.json': { compilerOptions: { experimentalDecorators: true } } },
  );
  expect(call('Probe.run')).toEqual(['run']);
});

test('loads packages, JSON and CommonJS when the code uses them', () => {
  const { call, failure } = openHost(
    `import path, { basename } from 'node:path';
    import { EventEmitter } from 'events';
    import { Client, twice } from 'modern';
    import { ready } from 'modern/slow';
    import old, { size } from 'old';
    import data from './data.json' with { type: 'json' };
    import legacy from './legacy.cjs';
    class Probe extends EventEmitter {
      run() { return [twice(size), Client.made(), data.n, legacy.n, basename(import.meta.url), path.extname('a.b')]; }
      async later() { return [(await import('modern/slow')).ready, (await import('./lazy')).n, (await import('old')).size]; }
      classes() { return [old.Pool, new Client().constructor]; }
      slow() { return ready; }
    }`,
    {
      ...PACKAGES,
      'src/data.json': { n: 1 },
      'src/legacy.cjs': 'exports.n = 2;',
      'src/lazy.ts': `throw new Error('ran'); export const n = 4;`,
    },
  );
  expect(call('Probe.run')).toEqual([6, 7, 1, 2, 'main.ts', '.b']);
  expect(failure('Probe.slow').message).toMatch(/'modern\/slow' awaits as it loads/);
  expect(call('Probe.later')).toEqual(['ready', 4, 3]);
  expect(namesOf(call('Probe.classes'))).toEqual(['Pool', 'Client']);
});

test("a real package's class crosses however it is imported, and prewire's own can be used", () => {
  const { call } = openHost(
    `import pg, { Pool } from 'pg';
    import { ApplicationFailedEvent } from 'prewire';
    class Probe {
      classes() { return [Pool, pg.Pool]; }
      event() { return new ApplicationFailedEvent('cause').error; }
    }`,
    {},
    { link: ['pg', '@types/pg'] },
  );
  const [named, member] = call('Probe.classes');
  expect(named.declaration.name).toBe('Pool');
  expect(member.declaration).toBe(named.declaration);
  expect(call('Probe.event')).toBe('cause');
});

test('an extension may come from a package that has only declarations', () => {
  const { host, sources, at } = openHost('', PACKAGES);
  expect(host.call(sources.exportedClass('modern', 'Always', at.file), 'matches', [], at)).toBe(true);
});

test('says what cannot be reached, at the line that reaches it', () => {
  const { failure } = openHost(
    `import { run } from 'prewire'; import { gone } from 'not-installed'; import { typo } from './other';
const context = await run(class {}), started = run(class {}), a: number = b, b: number = a;
class Probe {
  context() { return context; }
  started() { return started; }
  gone() { return gone; }
  typo() { return typo; }
  cycle() { return a; }
}`,
    { 'src/other.ts': 'export const type = 1;' },
  );
  expect(failure('Probe.context')).toMatchObject({
    place: 'src/main.ts:4:15',
    message: expect.stringContaining('context (src/main.ts) comes from a top-level await'),
  });
  expect(failure('Probe.started').message).toContain('run() works only in the running application');
  expect(failure('Probe.gone').message).toContain("cannot find 'not-installed', which src/main.ts imports");
  expect(failure('Probe.typo').message).toContain("'./other' exports no value named typo");
  expect(failure('Probe.cycle').message).toContain('a is used before it is initialised');
});
