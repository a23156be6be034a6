import { describe, expect, test } from 'vitest';
import { dependingOn, install } from '../library/support.js';
import { TSC } from '../package/typescript.js';
import { appOf, beansOf, MAIN, problemsOf, withImports } from '../wiring/support.js';

test('arguments flow to any depth, on classes, methods and fields, and nothing of it ships', () => {
  const app = appOf({
    'application.properties': 'features.search=true\nfeatures.maps=true\nmail.host=there',
    'src/annotations.ts': `const Flag = annotation((name: string) => [ConditionalOnProperty({ prefix: 'features', name })]);
      const Ranked = annotation((rank = 5) => [Order(rank * 10)]);
      export const Feature = annotation(({ name, rank }: { name: string; rank?: number }) => [Service(name + 'Panel'), Flag(name), Ranked(rank)]);
      export const Made = annotation((...names: string[]) => [Bean({ name: names }), Ranked(3)]);
      export const Setting = annotation((key: string) => [Value('\${mail.' + key + ':annotation-default}')]);
      export const Named = annotation((name: string) => [Autowired(), Qualifier(name)]);`,
    'src/main.ts': `import * as my from './annotations'; import { Feature as Panelled } from './annotations';
      interface Panel { label: string }
      @Panelled({ name: 'search' }) class Search implements Panel { label = 'search' }
      @Panelled({ name: 'maps', rank: 1 }) class Maps implements Panel { label = 'maps' }
      @Panelled({ name: 'chat' }) class Chat implements Panel { label = 'chat' }
      @Panelled({ name: 'maps', rank: 0 }) @Order(99) @Profile('prod') class Off {}
      @Application() class App { @my.Made('help', 'faq') make(): Panel { return { label: 'help' } } }
      @Service() class User { @my.Setting('host') host!: string; @my.Named('faq') panel!: Panel }
      const context = await run(App);
      console.log(context.beanNames().join(' '));
      console.log(lookup<Panel[]>(context).map((panel) => panel.label).join(' '));
      console.log(context.get(User).host, context.get(User).panel.label);`,
  }).build();
  expect(app.output()).toEqual(['app searchPanel mapsPanel user help', 'maps help search', 'there help']);
  expect(app.read('dist/main.mjs')).not.toMatch(/Ranked|Flag|annotation\(/);
});

describe('parts may be computed', () => {
  const SET = { set: { a: 'true', b: 'true' } };
  test.each([
    ['(...keys: string[]) => keys.map((key) => ConditionalOnProperty(key))'],
    ['(...keys: string[]) => [AllOf(...keys.map((name) => ConditionalOnProperty({ name })))]'],
    [
      '(...keys: string[]) => keys.filter((key) => key !== "").flatMap((key, index) => [ConditionalOnProperty(keys[index])])',
    ],
    [
      '(first: string, second?: string) => [ConditionalOnProperty(first), ...(second ? [ConditionalOnProperty(second)] : [])]',
    ],
    [
      'function (...[first, ...rest]: string[]) { const name = [first, ...rest]; return [ConditionalOnProperty({ name })] }',
    ],
    ['(...keys: string[]) => keys.map((key) => { return ConditionalOnProperty(`${key}`) })'],
    [
      '(...keys: string[]) => (keys.length > 1 ? [ConditionalOnProperty({ name: keys })] : []) satisfies unknown[]',
    ],
  ])('%s', (parts) => {
    expect(
      beansOf(
        `const Needs = annotation(${parts});
        @Service() @Needs('a', 'b') class On {} @Service() @Needs('a', 'c') class Off {} ${MAIN}`,
        SET,
      ),
    ).toBe('on');
  });

  test.each([
    ['() => [Service]', 'Service lacks its parentheses'],
    ['() => Service()', 'the function does not return a list'],
    [
      '() => { if (Math.random()) return []; return [Service()] }',
      'the function cannot be evaluated at build time',
    ],
    ['() => [Service(), (target: any) => target]', 'it is a function'],
    ['() => [Service(String(Date.now()))]', 'is not a constant'],
  ])('but not as %s', (parts, reason) => {
    expect(problemsOf(`const Mine = annotation(${parts});\n@Mine() class A {} ${MAIN}`)).toEqual([
      expect.stringMatching(new RegExp(`^main.ts:1 not-constant: .*${reason}`)),
    ]);
  });
});

test('the nearest use wins, and annotations may be made of each other', () => {
  expect(
    beansOf(`const Deep = annotation(() => [Scope('request'), Loop()]);
      const Loop: () => any = annotation(() => [Deep(), Service()]);
      @Loop() @Scope('singleton') class A {} @Service() class B { constructor(a: A) {} } ${MAIN}`),
  ).toBe('a b');
});

test('an annotation that doubles at each level is refused', () => {
  const levels = Array.from(
    { length: 40 },
    (_, n) => `const A${n + 1} = annotation(() => [A${n}(), A${n}()]);`,
  );
  expect(
    problemsOf(`const A0 = annotation(() => []); ${levels.join(' ')} @A40() class X {} ${MAIN}`),
  ).toEqual([expect.stringContaining('limit-exceeded')]);
});

test('only what is `inherited` passes to subclasses, and a use of their own shadows it', () => {
  expect(
    beansOf({
      'src/base.ts': `export const Job = annotation((profile = 'default') => [Service(), Profile(profile)], { inherited: true });
        @Job() export abstract class Base {} @Job('prod') export abstract class Rare {}
        @Service() @Profile('prod') export class Plain {}`,
      'src/jobs.ts': `import { Base, Plain, Rare } from './base';
        class Middle extends Base {} class Leaf extends Middle {} class Off extends Rare {}
        class Unmarked extends Plain {} class Lookalike implements Base {}`,
      'src/more.ts': `import { Job, Plain, Rare } from './base';
        @Job() class Shadowing extends Rare {} @Service() class Marked extends Plain {}`,
    }),
  ).toBe('middle leaf shadowing marked');
});

test('`repeatable` and `targets` are enforced', () => {
  expect(
    problemsOf(`const Once = annotation((key: string) => [ConditionalOnProperty(key)], { targets: ['method'] });
      const Often = annotation((type: any) => [Import(type)], { repeatable: true }); const Mine = annotation(() => [Service()]);
      @Service() @Once('a') class A {
        @Bean() @Once('a') @Once('b') made(): Date { return new Date() }
        @Mine() other() {}
      }
      class B {} class C {} @Often(B) @Often(C) @Service() class D { constructor(b: B, c: C) {} } ${MAIN}`),
  ).toEqual([
    'main.ts:3 misplaced-decorator: @Once cannot sit on a class',
    'main.ts:4 misplaced-decorator: @Once is not repeatable',
    'main.ts:5 misplaced-decorator: @Service, a part of @Mine, cannot sit on a method',
  ]);
});

test('a path is relative to the file in which it is written', () => {
  const service = (name) => `@Service() class ${name} {}`;
  expect(
    beansOf({
      'lib/enable.ts': `export const Enable = annotation((folder: string) => [ComponentScan(['./own', folder, folder + '/../more'])]);
        export const Here = annotation(() => [ComponentScan()]);`,
      'lib/own/a.ts': service('Own'),
      'src/given/a.ts': service('Given'),
      'src/more/a.ts': service('More'),
      'src/here/a.ts': `import { Here } from '../../lib/enable'; @Here() export class Near {} ${service('Beside')}`,
      'src/main.ts': `import { Enable } from '../lib/enable'; import { Near } from './here/a';
        @Configuration() @Enable('./given') @Import(Near) class App {} await run(App);`,
    }),
  ).toBe('own given more beside near');
});

test("a package's stereotypes and @Enable annotations compose with the application's", () => {
  const app = appOf({
    'package.json': dependingOn('kit'),
    'src/main.ts': `import { EnableCaches, Worker } from 'kit';
      const Night = annotation((name: string) => [Worker('night-' + name)]);
      @Night('owl') class Owl {} @Worker() class Bee {}
      @Application() @EnableCaches('users', 'bills') class App {}
      console.log((await run(App)).beanNames().join(' '));`,
  });
  install(
    app,
    'kit',
    withImports({
      'src/index.ts': "export * from './caches.js'; export { default as Worker } from './worker.js';",
      'src/worker.ts': `const Worker: (name?: string) => any = annotation((name?: string) => [Service(name)]); export default Worker;`,
      'src/caches.ts': `class Cache {}
        class Caches implements BeanRegistrar {
          registerBeans(registry: BeanRegistry, importer: Annotated): void {
            for (const name of importer.argumentsOf(EnableCaches)!) registry.register(Cache, { name });
          }
        }
        export const EnableCaches: (...names: string[]) => any = annotation((..._: string[]) => [Import(Caches)]);`,
    }),
  );
  expect(app.build().output()).toEqual(['app night-owl bee users bills']);
});

test.each([6, 7])("TypeScript %i infers a parameter's type from its default", (version) => {
  const app = appOf(`const Ranked = annotation((name: string, rank = 0) => [Service(name), Order(rank)]);
    const Only = annotation((rank = 0) => [Order(rank)], { targets: ['class'] });
    const None = annotation(() => [Service()]);
    const Keys = annotation((...keys: string[]) => keys.map((key) => ConditionalOnProperty(key)));
    @Ranked('a') @Only() @None() @Keys('a', 'b') class A {}
    const Spelled = annotation<[string]>((name) => [Service(name)]);
    const Declared: (name: string) => ReturnType<typeof Service> = annotation((name) => [Spelled(name)]);
    @Ranked('b', 1) @Only(1) class B {}
    // @ts-expect-error
    Ranked('c', 'first');
    // @ts-expect-error
    Only('first');
    // @ts-expect-error
    None(1);`);
  expect(app.node([TSC[version]])).toMatchObject({ stdout: '', status: 0 });
});
