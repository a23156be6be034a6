import { describe, expect, test } from 'vitest';
import { dependingOn, install } from '../library/support.js';
import { analyse, appOf, beansOf, MAIN, outputOf, problemsOf, withImports } from './support.js';

const service = (name) => `@Service() export class ${name} {}`;
const scanning = (options, head = '') =>
  `${head} @Configuration() @ComponentScan(${options}) class App {} await run(App);`;

test('takes the four stereotypes by the code units of their paths, then in source order', () => {
  expect(
    beansOf({
      'src/b.ts': '@Repository() class Second {} @Controller() class First {} class Plain {}',
      'src/a/z.ts': service('Deep'),
      'src/a.ts': '@Component() class Beside {}',
      'src/a-b.mts': service('Dashed'),
      'src/Z.ts': service('Capital'),
      'src/é.ts': service('Été'),
      'src/(admin)/[id].ts': service('Bracketed'),
    }),
  ).toBe('bracketed capital dashed beside deep second first été');
});

test('passes over tests, declarations, hidden folders, packages and abstract classes', () => {
  const skipped = ['a.test.ts', 'a.spec.ts', '__tests__/a.ts', '.cache/a.ts', 'node_modules/p/a.ts'];
  expect(
    beansOf({
      ...Object.fromEntries(skipped.map((name) => [`src/${name}`, service('Skipped')])),
      'src/types.d.ts': 'export declare class Declared {}',
      'src/base.ts': '@Service() export abstract class Base {} export @Service() abstract class Other {}',
      'src/contest.ts': service('Kept'),
      'outside/a.ts': service('Outside'),
    }),
  ).toBe('kept');
});

test("names follow Spring's rule, and colliding default names are qualified", () => {
  expect(
    outputOf({
      'src/a/client.ts': `${service('Client')} ${service('URLParser')} ${service('X')} @Service('chosen') class Y {}`,
      'src/b/client.ts': service('Client'),
      'src/b/mail-sender.ts': '@Service() export default class {}',
      'src/b/named.ts': '@Service() export default class Own {}',
      'src/main.ts': `import { Client } from './b/client';
        @Application() class App {}
        const context = await run(App);
        console.log(context.beanNames().join(' '));
        console.log(context.get('src/b/client#Client') === context.get(Client), context.has('client'));`,
    }),
  ).toEqual(['app src/a/client#Client URLParser x chosen src/b/client#Client mailSender own', 'true false']);
});

test('a default name is not qualified when its namesake is off', () => {
  expect(
    beansOf({
      'src/a.ts': `@ConditionalOnBean({ name: 'absent' }) ${service('Client')}`,
      'src/b.ts': service('Client'),
      'src/c.ts': `@Profile('prod') ${service('Client')}`,
    }),
  ).toBe('client');
});

describe('paths', () => {
  const files = {
    'src/one/a.ts': service('A'),
    'src/one/beans/b.ts': service('B'),
    'src/two/beans/c.ts': service('C'),
    'src/two/d.service.ts': service('D'),
    'shared/e.ts': service('E'),
  };
  test.each([
    ["'./two'", 'c d'],
    ["'two'", 'c d'],
    ["'./two/'", 'c d'],
    ["{ paths: ['./two', '../shared', './one', './two/beans'] }", 'c d e a b'],
    ["'./*/beans'", 'b c'],
    ["'./**/*.service.ts'", 'd'],
    ["'**/*.service.ts'", 'd'],
    ["'./{one,two}/beans'", 'b c'],
    ["'./one/a.ts'", 'a'],
    ["'..'", 'e a b c d'],
    ['{ classes: [D] }', 'c d'],
  ])('%s', (options, expected) => {
    const main = scanning(options, "import { D } from './two/d.service';");
    expect(beansOf({ ...files, 'src/main.ts': main })).toBe(expected);
  });

  test("several scans run in order, and replace the application's own", () => {
    const main = `@Application() @ComponentScan('./two') @ComponentScan('../shared') class App {} await run(App);`;
    expect(beansOf({ ...files, 'src/main.ts': main })).toBe('c d e');
    expect(beansOf({ ...files, 'src/main.ts': MAIN.replace('()', "({ scan: ['./one'] })") })).toBe('a b');
    expect(beansOf({ ...files, 'src/main.ts': '@Configuration() class App {} await run(App);' })).toBe('');
  });

  test('scanned configurations may scan each other', () => {
    expect(
      beansOf({
        'src/main.ts': scanning("'./one'"),
        'src/one/a.ts':
          "@Configuration() @ComponentScan('../two') class A { @Bean() x(): Date { return new Date() } }",
        'src/two/b.ts':
          "@Configuration() @ComponentScan('..') class B { @Bean() y(): Date { return new Date() } }",
      }),
    ).toBe('a b y x');
  });

  test('may have placeholders', () => {
    const main = scanning("'./${feature:one}'");
    expect(beansOf({ ...files, 'src/main.ts': main })).toBe('a b');
    expect(beansOf({ ...files, 'src/main.ts': main }, { set: { feature: 'two' } })).toBe('c d');
  });

  test.each([
    ["'./three'", "there is no folder './three' to scan"],
    ["'./three/**'", "there is no folder './three' to scan"],
    ["'three'", "'three' is neither a folder nor an installed package"],
    ["{ path: './one' }", "the argument of @ComponentScan has no option 'path'"],
  ])('%s is refused', (options, message) => {
    expect(problemsOf({ ...files, 'src/main.ts': scanning(options) })).toEqual([
      `main.ts:1 invalid-argument: ${message}`,
    ]);
  });
});

describe('filters', () => {
  const files = {
    'src/kinds.ts': `export const Marked = annotation(() => []);
      export const Deeply = annotation(() => [Marked()]);
      export abstract class Plugin<T = string> {}
      export class Short implements TypeFilter { match(candidate: Annotated) { return candidate.name.length < 5 } }`,
    'src/app/a.ts': `import { Deeply, Marked, Plugin } from '../kinds';
      @Service() class Mail {} @Repository() class LegacyStore {} @Marked() class Direct {}
      @Service() @Deeply() class Composed {} abstract class Half extends Plugin<number> {} class Whole extends Half {}`,
    'src/app/drafts/b.ts': '@Service() class Draft {} export class Bare {}',
  };
  const head = "import { Marked, Plugin, Short } from './kinds';";
  const only = (filter) => `useDefaultFilters: false, include: [${filter}]`;
  test.each([
    ['include: [{ annotation: Marked }]', 'mail legacyStore direct composed draft'],
    [only('{ annotation: Marked }'), 'direct composed'],
    [only('{ annotation: Component }'), 'mail legacyStore composed draft'],
    [only('{ assignableTo: Plugin }'), 'whole'],
    [only('{ regex: /^src\\/app\\/drafts\\/b#/g }'), 'draft bare'],
    [only("{ glob: '**/drafts/*' }"), 'draft bare'],
    [only("{ glob: './app/drafts/**' }"), 'draft bare'],
    [only('{ custom: Short }'), 'mail bare'],
    ['exclude: [{ annotation: Repository }, { annotation: Marked }]', 'mail draft'],
    ["exclude: [{ regex: /legacy/i }, { glob: 'src/app/drafts/**' }]", 'mail composed'],
    ["exclude: [{ glob: '**/drafts' }]", 'mail legacyStore composed'],
    [`${only('{ annotation: Marked }')}, exclude: [{ regex: /Direct$/ }]`, 'composed'],
    ['useDefaultFilters: false', ''],
  ])('%s', (options, expected) => {
    expect(beansOf({ ...files, 'src/main.ts': scanning(`{ paths: './app', ${options} }`, head) })).toBe(
      expected,
    );
  });

  test.each(['{}', "{ regex: 'Legacy' }", '{ annotation: Marked() }', "{ glob: 'a', regex: /a/ }"])(
    '%s is no filter',
    (filter) => {
      const main = scanning(`{ paths: './app', exclude: [${filter}] }`, head);
      expect(problemsOf({ ...files, 'src/main.ts': main })).toEqual([
        expect.stringContaining('invalid-argument'),
      ]);
    },
  );

  test('a bean that a filter leaves out is named where it is missed', () => {
    const { text } = analyse({
      'src/main.ts': scanning('{ exclude: [{ regex: /Store/ }] }'),
      'src/a.ts': '@Service() class Store {} @Service() class Shop { constructor(store: Store) {} }',
    });
    expect(text).toContain('Store (src/a.ts:1) is off: the scan excludes it by regex /Store/');
  });
});

test('a name generator names what has no name, and lazyInit waits for the first use', () => {
  expect(
    outputOf({
      'src/app/a.ts': `@Service() class Slow { constructor() { console.log('slow') } }
        @Service('own') @Eager() class Quick { constructor() { console.log('quick') } }`,
      'src/main.ts': `class Names implements BeanNameGenerator {
          generateName({ file, name }: Annotated) { return file + ':' + name }
        }
        @Configuration() @ComponentScan({ paths: './app', lazyInit: true, nameGenerator: Names }) class App {}
        const context = await run(App);
        console.log(context.beanNames().join(' '));
        context.get('src/app/a.ts:Slow');`,
    }),
  ).toEqual(['quick', 'app src/app/a.ts:Slow own', 'slow']);
});

test('a compiled package is scanned only when it is named, with filters and conditions', () => {
  const main = (options) => `import { Tool } from 'kit';
    @Service() class User { constructor(tools: Tool[]) { console.log(tools.map((tool) => tool.kind).join()) } }
    @Application() @ComponentScan() @ComponentScan(${options}) class App {}
    console.log((await run(App)).beanNames().join(' '));`;
  const app = appOf({ 'package.json': dependingOn('kit', 'plain'), 'src/main.ts': main("'kit'") });
  install(
    app,
    'kit',
    withImports({
      'src/index.ts': 'export abstract class Tool { abstract kind: string }',
      'src/tools/saw.ts': `import { Tool } from '../index.js';
        @Service() class Saw extends Tool { kind: string = 'saw' }
        @Service() @Profile('prod') export class Drill extends Tool { kind: string = 'drill' }
        export class Spare extends Tool { kind: string = 'spare' }`,
      'src/user.ts': '@Service() export class User {}',
    }),
  );
  expect(app.build().output()).toEqual(['saw', 'app src/main#User saw kit#User']);

  const beansWith = (options, settings) => {
    app.write(withImports({ 'src/main.ts': main(options) }));
    return beansOf(app, settings);
  };
  expect(beansWith("'./'")).toBe('user');
  expect(beansWith('{ classes: [Tool], exclude: [{ regex: /^kit#User$/ }] }', { profiles: ['prod'] })).toBe(
    'user saw drill',
  );
  expect(beansWith("{ paths: 'kit', useDefaultFilters: false, include: [{ assignableTo: Tool }] }")).toBe(
    'user saw spare',
  );

  app.write({ 'node_modules/plain/package.json': { name: 'plain' }, 'node_modules/plain/index.js': '' });
  app.write(withImports({ 'src/main.ts': main("'plain'") }));
  expect(problemsOf(app)).toEqual([expect.stringContaining("'plain' has no prewire manifest")]);
});
