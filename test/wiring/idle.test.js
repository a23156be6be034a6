import { describe, expect, test } from 'vitest';
import { createProject } from '../../dist/compiler/project.js';
import { analyse, appOf, MAIN, problemsOf, withImports } from './support.js';

const TIMED = `@Service() class Timer { intercept(call) { return call.proceed() } }
const Timed = annotation(() => [Around(Timer)]);`;
const WORKER = 'class Worker { @PostConstruct() start() {} }';

const warningsOf = (text, files = {}) => problemsOf({ 'src/main.ts': `${text}\n${MAIN}`, ...files });

describe('a class that is never a bean has a warning for', () => {
  test.each([
    ['Around', 'class A { @Around(Timer) work() {} }'],
    ['Timed', '@Timed() class A { work() {} }'],
    ['EventListener', 'class A { @EventListener() on(event: object) {} }'],
    ['PreDestroy', 'class A { @PreDestroy() stop() {} }'],
    ['Autowired', 'class A { @Autowired() timer!: Timer }'],
    ['Bean', 'class A { @Bean() now(): Date { return new Date() } }'],
    ['Import', 'class B {} @Import(B) class A {}'],
    ['Profile', "@Profile('dev') class A {}"],
    ['Job', 'const Job = annotation(() => []); class A { @Job() work() {} }'],
    ['PreDestroy', 'class A { @PreDestroy() stop() {} } @Service() @ConditionalOnMissingBean(A) class B {}'],
  ])('@%s', (name, text) => {
    expect(warningsOf(`${TIMED}\n${text}`)).toEqual([
      `main.ts:3 idle-decorator: @${name} has no effect: A is never a bean`,
    ]);
  });

  test("the starters' annotations, once for the class, and the build goes on", () => {
    const app = appOf({
      'src/prices.ts': `import { Cacheable } from 'prewire/cache'; import { Scheduled } from 'prewire/scheduling';
        import { Transactional } from 'prewire/sql';
        @Transactional() export class Prices {
          @Cacheable('prices') async find() {}
          @Scheduled({ fixedRate: 5 }) refresh() {}
        }`,
    });
    const { status, stderr } = app.cli('check');
    expect(status).toBe(0);
    expect(stderr.match(/warning\[.*/g)).toEqual([
      'warning[idle-decorator]: @Transactional has no effect: Prices is never a bean',
    ]);
    expect(stderr).toContain('nor has @Cacheable or @Scheduled further down');
  });
});

test.each([
  [
    "@Profile('dev') abstract class A {} @Service() class B extends A {}",
    '@Profile has no effect: A is only the parent of beans, and it is not inherited',
  ],
  [
    '@Primary() class A {} @Configuration() class C { @Bean() a() { return new A() } }',
    '@Primary has no effect: A is only the result of a @Bean method',
  ],
  [
    'class A { @Bean() now() { return new Date() } } @Configuration() class C { @Bean() a() { return new A() } }',
    '@Bean has no effect: A is only the result of a @Bean method',
  ],
  [
    '@Service() abstract class A {} class B extends A {}',
    '@Service has no effect: no class that extends A is a bean',
  ],
  [
    `${WORKER} const mix = (base) => class extends base {}; const Mixed = mix(mix(Worker));
     @Service() class A extends Mixed { constructor() { super() } }`,
    '@PostConstruct of Worker has no effect on A, which extends it through a mixin',
  ],
])('%s', (text, message) => {
  expect(warningsOf(text).map((problem) => problem.split('idle-decorator: ')[1])).toEqual([message]);
});

describe('there is no warning for', () => {
  const off = "@Configuration() @Profile('prod')";
  const opaque = 'interface Task {} class Worker implements Task { @PostConstruct() start() {} }';
  test.each([
    ['a parent', `${WORKER} class Middle extends Worker {} @Service() class A extends Middle {}`],
    ['the parent of a bean that is off', `${WORKER} @Service() @Profile('prod') class A extends Worker {}`],
    ['an abstract class that nothing extends', `abstract ${WORKER}`],
    ['a result', `${WORKER} @Configuration() class C { @Bean() worker(): object { return new Worker() } }`],
    [
      'the result of a method that is off',
      `${WORKER} ${off} class C { @Bean() w() { return new Worker() } }`,
    ],
    ['a class that a result may be', `${opaque} ${off} class C { @Bean() task(): Task { return make() } }`],
    [
      'a product',
      `${opaque} @Service() class F implements FactoryBean<Task> { getObject() { return make() } }`,
    ],
    ['an import that is off', `${WORKER} @Import(Worker) class Inner {} ${off} @Import(Inner) class C {}`],
    [
      'what a selector passes over',
      `${WORKER} class Pick implements ImportSelector { selectImports() { return 1 > 2 ? [Worker] : [] } }
       @Configuration() @Import(Pick) class C {}`,
    ],
    [
      'what a scan that is off would include',
      `${WORKER} ${off} @ComponentScan({ include: [{ regex: /Worker/ }] }) class C {}`,
    ],
    [
      'what a resource that is off lists',
      `export ${WORKER} ${off} @ImportResource('./beans.yml') class C {}`,
      { 'src/beans.yml': 'beans: { worker: { class: ./main#Worker } }' },
    ],
    [
      'an ordered condition',
      `@Order(1) class Yes implements Condition { matches() { return true } }
       @Service() @Profile('prod') @Conditional(Yes) class A {}`,
    ],
    [
      'a condition that is inherited',
      `const Dev = annotation(() => [Profile('dev')], { inherited: true });
       @Dev() class Base {} @Service() class A extends Base {}`,
    ],
    ['a mark for a filter', 'const Plugin = annotation(() => []); @Plugin() class A {}'],
    [
      'a package of the workspace',
      "import '../shared/worker';",
      { 'shared/package.json': '{ "name": "shared" }', 'shared/worker.ts': `export ${WORKER}` },
    ],
  ])('%s', (_, text, files) => {
    expect(warningsOf(text, files)).toEqual([]);
  });

  test('a bean that a slice leaves out', () => {
    const text = `${WORKER} @Service() class Handler { handle() {} }
      @Application() @Import(Worker) class App {} export default toHandler(App, Handler);`;
    expect(problemsOf(text)).toEqual([]);
  });
});

describe('a root', () => {
  test('that is no configuration has a warning', () => {
    const { problems, text } = analyse('@Service() class A {} class App {} await run(App);');
    expect(problems).toEqual([
      'main.ts:1 idle-root: the root App is no configuration, so it is the only bean',
    ]);
    expect(text).toContain('mark App @Application()');
  });

  test('that is off has a warning', () => {
    expect(problemsOf("@Application() @Profile('prod') class App {} await run(App);")).toEqual([
      'main.ts:1 idle-root: the root App is off, so there are no beans',
    ]);
  });

  test.each([
    'class App { @Bean() now() { return new Date() } }',
    'class A {} @Import(A) class App {}',
    '@Application() abstract class Base {} class App extends Base {}',
    '@Configuration() class App {}',
  ])('has none as %s', (text) => {
    expect(problemsOf(`${text} await run(App);`)).toEqual([]);
  });
});

test("an application's own auto-configuration has a warning until it is imported", () => {
  const auto = '@AutoConfiguration() class Mine { @Bean() now() { return new Date() } }';
  expect(warningsOf(auto)).toEqual([
    "main.ts:1 idle-decorator: @AutoConfiguration has no effect: an application's scan passes over Mine",
  ]);
  expect(
    warningsOf(`${auto} @Configuration() @Profile('x') @ImportAutoConfiguration(Mine) class C {}`),
  ).toEqual([]);
});

test("a starter's annotation on a class that a method may return unseen has a warning", () => {
  const text = `import { Cacheable } from 'prewire/cache'; interface Prices {}
    class Remote implements Prices { @Cacheable('prices') async find() {} }
    @Configuration() class C { @Bean() prices(): Prices { return make() } }`;
  expect(warningsOf(text)).toEqual([
    'main.ts:3 invalid-bean: if prices is a Remote, its @Cacheable has no effect',
  ]);
});

test('the warning follows an edit of another file', () => {
  const subclass = (mark) =>
    withImports({ 'src/a.ts': `import { Worker } from './worker'; ${mark} class A extends Worker {}` });
  const app = appOf({ 'src/worker.ts': `export ${WORKER}`, ...subclass('@Service()') });
  const project = createProject({ root: app.root });
  const codes = () => project.analyse([app.path('src/main.ts')]).diagnostics.map(({ code }) => code);
  expect(codes()).toEqual([]);
  for (const [mark, expected] of [
    ['', ['idle-decorator']],
    ['@Service()', []],
  ]) {
    app.write(subclass(mark));
    project.invalidate(app.path('src/a.ts'));
    expect(codes()).toEqual(expected);
  }
});
