import { describe, expect, test } from 'vitest';
import { analyse, appOf, beansOf, outputOf, problemsOf } from '../wiring/support.js';

const root = (decorators, body = '') =>
  `@Configuration() ${decorators} class App { ${body} } await run(App);`;
const bean = (name, decorators = '') => `@Bean() ${decorators} ${name}(): Date { return new Date() }`;
const selector = (name, classes, kind = 'ImportSelector', more = '') =>
  `class ${name} implements ${kind} { ${more} selectImports() { return [${classes}] } }`;
const OFF_LATE = "@ConditionalOnBean({ name: 'absent' })";

describe('order', () => {
  test('a class follows what it imports, keeps its first place, and precedes its own methods', () => {
    expect(
      beansOf(`class Plain {} @Import(Plain) class Shared { ${bean('common')} }
        @Import(Shared) class Left { ${bean('l')} } @Import(Plain, Shared) class Right { ${bean('r')} }
        const BOTH = [Left, Right];
        ${root('@Import(...BOTH) @Import(Left)', bean('own'))}`),
    ).toBe('plain shared common left l right r own');
  });

  test('imports inside composed annotations come before those beside them', () => {
    expect(
      beansOf(`class A {} class B {} class C {}
        const Inner = annotation(() => [Import(A)]); const Outer = annotation(() => [Import(B), Inner()]);
        ${root('@Import(C) @Outer()')}`),
    ).toBe('a b c');
  });

  test('a scanned class is registered once, and its methods take the place of the scan', () => {
    expect(
      beansOf({
        'src/app/a.ts': `import { Z } from './z'; @Configuration() @Import(Z) export class A { ${bean('fromA')} }`,
        'src/app/z.ts': `@Configuration() export class Z { ${bean('fromZ')} } @Service() export class Inert {}`,
        'src/main.ts': `import { A } from './app/a'; import { Inert } from './app/z'; class Other {}
          ${root("@Import(Inert, Other, A) @ComponentScan('./app')")}`,
      }),
    ).toBe('a z inert fromA fromZ other');
  });

  test('selectors act in place, deferred ones last and by order, and registrars after their importer', () => {
    expect(
      beansOf(`class A {} class B {} class C {} class D {} class E {} class F {}
        ${selector('Inner', 'B')} ${selector('Outer', 'A, Inner')}
        ${selector('Nested', 'E', 'DeferredImportSelector')}
        ${selector('Last', 'F', 'DeferredImportSelector')}
        @Order(1) ${selector('First', 'Nested, D', 'DeferredImportSelector')}
        class Adds implements BeanRegistrar { registerBeans(registry: BeanRegistry) { registry.register(C) } }
        ${root('@Import(Last, First, Adds, Outer)', bean('own'))}`),
    ).toBe('a b own c e d f');
  });
});

describe('an import is dropped only if all its importers are', () => {
  test.each([
    [OFF_LATE, OFF_LATE, 'between'],
    [OFF_LATE, '', 'deep shared between second'],
    ["@Profile('prod')", '', 'between deep shared second'],
    ['', OFF_LATE, 'deep shared first between'],
  ])('%s and %s', (first, second, expected) => {
    expect(
      beansOf(`class Deep {} @Import(Deep) class Shared {} class Between {}
        ${first} @Import(Shared) class First {} ${second} @Import(Shared) class Second {}
        ${root('@Import(First, Between, Second)')}`),
    ).toBe(expected);
  });

  test("an importer's bean condition is decided before its imports register", () => {
    const { beans, problems } =
      analyse(`class Cache {} @ConditionalOnMissingBean(Cache) @Import(Cache) class Default {}
      ${root('@Import(Default)')}`);
    expect({ beans, problems }).toEqual({ beans: ['app', 'cache', 'default'], problems: [] });
  });

  test('so are deferred imports, registrars and post-processors', () => {
    expect(
      beansOf(`class A {} ${selector('Late', 'A', 'DeferredImportSelector')}
        class Adds implements BeanRegistrar, BeanFactoryPostProcessor {
          registerBeans(registry: BeanRegistry) { registry.register(A) }
          postProcess(registry: BeanRegistry) { registry.register(A) }
        }
        ${OFF_LATE} @Import(Late, Adds) class Off {} ${root('@Import(Off)')}`),
    ).toBe('');
  });
});

describe('cycles', () => {
  test.each([
    ['@Import(A) class A {}', 'A -> A'],
    ['@Import(B) class A {} @Import(C) class B {} @Import(B) class C {}', 'B -> C -> B'],
    [`@Import(S) class A {} ${selector('S', 'A')}`, 'A -> S -> A'],
    [`@Import(S) class A {} ${selector('S', 'T')} ${selector('T', 'S')}`, 'S -> T -> S'],
    ['const Enable = annotation(() => [Import(A)]); @Enable() class A {}', 'A -> A'],
  ])('%s', (classes, path) => {
    expect(problemsOf(`${classes} ${root('@Import(A)')}`)).toEqual([
      `main.ts:1 import-cycle: configurations import each other: ${path}`,
    ]);
  });

  test('scanned configurations that import each other are one error', () => {
    expect(
      problemsOf({
        'src/a.ts': '@Configuration() @Import(B) class A {} @Configuration() @Import(A) class B {}',
      }),
    ).toEqual(['a.ts:1 import-cycle: configurations import each other: A -> B -> A']);
  });

  test('deferred selectors that pick each other end', () => {
    const kind = 'DeferredImportSelector';
    expect(
      problemsOf(`${selector('S', 'T', kind)} ${selector('T', 'S', kind)} ${root('@Import(S)')}`),
    ).toEqual([expect.stringContaining('import-cycle')]);
  });

  test('40 layers of diamonds are read once, and a chain past the limit is refused', () => {
    const layers = Array.from({ length: 80 }, (_, n) => {
      const below = n - (n % 2) + 2;
      return `${n < 78 ? `@Import(C${below}, C${below + 1})` : ''} class C${n} {}`;
    });
    expect(beansOf(layers.join('\n') + root('@Import(C0, C1)')).split(' ')).toHaveLength(80);
    const chain = Array.from(
      { length: 300 },
      (_, n) => `@Import(${n < 299 ? `C${n + 1}` : ''}) class C${n} {}`,
    );
    expect(problemsOf(chain.join('\n') + root('@Import(C0)'))).toEqual([
      expect.stringContaining('limit-exceeded'),
    ]);
  });

  test('layers of diamonds under an importer that is off have a short reason', () => {
    const layers = Array.from({ length: 80 }, (_, n) => {
      const below = n - (n % 2) + 2;
      return `${n < 78 ? `@Import(C${below}, C${below + 1})` : ''} class C${n} {}`;
    });
    const { text } = analyse(`${layers.join('\n')} ${OFF_LATE} @Import(C0, C1) class Off {}
      ${root('@Import(Off)', 'constructor(last: C79) {}')}`);
    expect(text).toMatch(/C79 \(src\/main.ts:80\) is off: .{0,300}named absent\n/);
  });
});

test.each([
  ['abstract class A {}', 'A', 'invalid-bean: A is abstract, so it cannot be a bean'],
  ['', "'./a'", 'invalid-argument: an argument of @Import must be a class'],
  ['interface A {}', 'A', 'not-constant'],
  [
    'class A { selectImports() { return [] } }',
    'A',
    'invalid-bean: A has selectImports(), but does not implement ImportSelector',
  ],
  ['function A() {}', 'A', 'not-constant'],
])('%s @Import(%s) is refused', (head, argument, problem) => {
  expect(problemsOf(`${head} ${root(`@Import(${argument})`)}`)).toEqual([expect.stringContaining(problem)]);
});

test('a class of a plain package can be imported, and is injected by its declarations', () => {
  expect(
    outputOf({
      'node_modules/plain/package.json': { name: 'plain', type: 'module', main: 'index.js' },
      'node_modules/plain/index.js':
        'export class Engine {} export default class Car { constructor(engine) { this.engine = engine } }',
      'node_modules/plain/index.d.ts':
        'export class Engine {} export default class Car { constructor(engine: Engine); engine: Engine }',
      'src/main.ts': `import Car, * as plain from 'plain';
        @Configuration() @Import(Car, plain.Engine) class App {}
        const context = await run(App);
        console.log(context.beanNames().join(' '), context.get(Car).engine instanceof plain.Engine);`,
    }),
  ).toEqual(['app car engine true']);
});

test('registrars and post-processors change the registry, and what they add is read as a configuration', () => {
  expect(
    outputOf(`interface Db {} const say = (bean: object) => console.log(bean.constructor.name);
      class Extra { constructor() { say(this) } }
      @Import(Extra) class Added implements Db { constructor() { say(this) } ${bean('made')} }
      @Profile('prod') class Off {}
      class Idle implements Db { constructor() { say(this) } }
      class Doomed { constructor() { console.log('doomed-marker') } }
      class User { constructor(db: Db) { console.log('user of', db.constructor.name) } }
      class Adds implements BeanRegistrar {
        registerBeans(registry: BeanRegistry) {
          registry.register(Added, { primary: true }); registry.register(Off);
          for (const name of ['one', 'two']) registry.register(Idle, { name, lazy: true });
        }
      }
      @Order(2) class Second implements BeanFactoryPostProcessor {
        postProcess(registry: BeanRegistry) { registry.addDependsOn('user', registry.names().at(-1)!) }
      }
      @Order(1) class First implements BeanFactoryPostProcessor {
        postProcess(registry: BeanRegistry) { registry.remove('doomed'); registry.remove('made'); }
      }
      @Configuration() @Import(User, Doomed, Second, First, Adds) class App {}
      console.log((await run(App)).beanNames().join(' '));`),
  ).toEqual(['Extra', 'Added', 'user of Added', 'app user added one two extra']);
});

describe('@ImportResource', () => {
  const CLASSES = `export class Clock {}
    export default class Log { constructor(clock: Clock, file: string, size: number, other?: Spare) { console.log(clock instanceof Clock, file, size + 1, String(other)) } }
    class Spare { constructor() { console.log('spare') } toString() { return 'a spare' } }`;

  test('registers the beans of YAML and JSON files after the methods, with references and values', () => {
    const app = appOf({
      'src/lib/classes.ts': CLASSES,
      'src/beans/a.yml': `\uFEFFbeans:\r
  log:\r
    class: ../lib/classes#default\r
    args: [{ ref: second }, { value: '\${file:007}' }, { value: 41 }]\r
  copy: { class: '../lib/classes.js#Log', lazy: true, args: [{ ref: first }, { value: '' }, { value: 1 }] }\r
  first: { class: '../lib/classes.ts#Clock' }\r
`,
      'src/beans/b.json':
        '{\n\t"beans": {\n\t\t"second": { "class": "../lib/classes#Clock" },\n\t\t"spare": { "class": "../lib/classes#Spare" }\n\t}\n}',
      'src/main.ts': `@Configuration() @ImportResource('./beans/a.yml', 'beans/\${second:b}.json', './beans/a.yml') class App { ${bean('own')} }
        console.log((await run(App)).beanNames().join(' '));`,
    }).build();
    expect(app.output()).toEqual(['spare', 'true 007 42 a spare', 'app own log copy first second spare']);
    expect(app.output({ env: { FILE: 'other' } })[1]).toBe('true other 42 a spare');
  });

  test.each([
    ['beans:\n  a: [', 'beans.yml:2 config-syntax'],
    ['', 'beans.yml:1 invalid-resource: the file must be a mapping'],
    ['bean:\n  a: {}', "invalid-resource: the file has the key 'bean'"],
    ['beans:\n  a: {}', "beans.yml:2 invalid-resource: the bean 'a' has no class"],
    ['beans:\n  a:\n', "beans.yml:2 invalid-resource: the bean 'a' must be a mapping"],
    ['beans:\n  a: { class: Clock }', "beans.yml:2 invalid-resource: a class is written './file#Class'"],
    [
      'beans:\n  a: { class: ./classes#Clok }',
      'beans.yml:2 invalid-resource: cannot find the class ./classes#Clok',
    ],
    [
      'beans:\n  a: { class: ./gone#Clock }',
      'beans.yml:2 invalid-resource: cannot find the class ./gone#Clock',
    ],
    [
      'beans:\n  a: { class: ./classes#Clock, args: [1] }',
      'beans.yml:2 invalid-resource: an argument must be a mapping',
    ],
    [
      'beans:\n  a: { class: ./classes#Clock, args: [{ value: 1 }] }',
      'beans.yml:2 invalid-resource: Clock takes only 0 arguments',
    ],
    [
      'beans:\n  a: &a { class: ./classes#Clock }\n  b: *a',
      'beans.yml:3 invalid-resource: a resource cannot have aliases',
    ],
    ['beans:\n  app: { class: ./classes#Clock }', "beans.yml:2 duplicate-bean: two beans are named 'app'"],
    ['beans:\n  "": { class: ./classes#Clock }', 'beans.yml:2 invalid-resource'],
    [
      'beans:\n  a: { class: ./classes#Log, args: [{ ref: clok }, { value: a }, { value: 1 }] }',
      "beans.yml:2 missing-bean: no bean named 'clok'",
    ],
    [undefined, 'main.ts:1 unreadable-file: cannot read src/beans.yml'],
  ])('refuses %j', (text, problem) => {
    const files = { 'src/classes.ts': CLASSES, 'src/main.ts': root("@ImportResource('./beans.yml')") };
    expect(problemsOf(text === undefined ? files : { ...files, 'src/beans.yml': text })).toEqual([
      expect.stringContaining(problem),
    ]);
  });
});
