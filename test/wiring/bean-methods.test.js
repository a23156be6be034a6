import { describe, expect, test } from 'vitest';
import { analyse, appOf, beansOf, MAIN, outputOf, problemsOf } from './support.js';

test('a bean has the type that its method declares, or makes with `new`, and answers to its aliases', () => {
  expect(
    outputOf(`interface Clock { now(): number } type Port = number; type Hash = (text: string) => string;
      class Box<T> { constructor(readonly value?: T) {} } class Plain {} class Slow {}
      @Configuration() @Lazy() class Beans {
        constructor() { console.log('configuration') }
        @Bean() @Eager() static plain() { console.log('static'); return new Plain() }
        @Bean({ name: ['time', 'clock'] }) private make(port: Port): Clock { return { now: () => port } }
        @Bean('zero') port(): Port { return 0 }
        @Bean() hash(): Hash { return (text) => '#' + text }
        @Bean() words() { return new Box<string>('words') }
        @Bean() numbers(): Box<number> { return new Box(7) }
        @Bean() delete(): boolean { return false }
      }
      @Application() class App {
        @Bean() async slow() { await null; return new Slow() }
        @Bean() promised(slow: Slow): Promise<Box<Slow>> { return Promise.resolve(new Box(slow)) }
      }
      const context = await run(App);
      console.log(context.beanNames().join(' '));
      console.log(lookup<Clock>(context).now(), context.get('time') === context.get('clock'), context.has('make'));
      console.log(lookup<Hash>(context)(lookup<Box<string>>(context).value!), lookup<Box<number>>(context).value);
      console.log(lookup<Box<Slow>>(context).value === context.get(Slow), context.get('delete'), context.get('zero'));`),
  ).toEqual([
    'static',
    'app beans plain time zero hash words numbers delete slow promised',
    'configuration',
    '0 true false',
    '#words 7',
    'true false 0',
  ]);
});

test('a call gives the bean in full mode, and a new object in lite mode', () => {
  const beans = (name) => `{
    @Bean() ${name}User(): string[] { console.log('${name}', this.${name}() === this.helper()); return [] }
    helper() { return this.${name}() }
    @Bean() ${name}(): Date { return new Date() }
  }`;
  expect(
    outputOf(`@Configuration() class Full ${beans('one')}
      @Configuration({ proxyBeanMethods: false }) class Lite ${beans('two')}
      @Component() class Plain ${beans('three')}
      abstract class Parent ${beans('four')}
      @Configuration() class Heir extends Parent {}
      @Configuration() class Waiting {
        @Bean() async user(): Promise<URL> { console.log('async', (await this.pool()) === (await this.pool())); return new URL('a:b') }
        @Bean() async pool(): Promise<Date> { return new Date() }
        @Bean() @Scope('prototype') fresh(): Date { return new Date() }
      }
      @Application() class App {}
      const context = await run(App);
      console.log(context.get(Full).one() === context.get('one'), context.get(Waiting).fresh() === context.get(Waiting).fresh());
      console.log(new Full().one() === context.get('one'));`),
  ).toEqual(['one true', 'two false', 'three false', 'four true', 'async true', 'true false', 'false']);
});

test('a call of a method that is overridden or has backed off gives the bean with its name', () => {
  const app = appOf(`@Configuration() class Early {
      @Bean() @ConditionalOnProperty('own') start(): Date { return new Date(1) }
      @Bean() @Scope('prototype') fresh(): Date { return new Date(2) }
    }
    @Configuration() class Defaults {
      @Bean('start') @ConditionalOnMissingBean({ name: 'start' }) begin(): Date { return new Date(3) }
      @Bean() @ConditionalOnMissingBean({ name: 'fresh' }) fresh(): Date { return new Date(4) }
      @Bean() end(): Date { return new Date(5) }
      @Bean() span(): Date[] { return [this.begin(), this.fresh(), this.end()] }
    }
    @Configuration() class Late {
      @Bean() end(): Date { return new Date(6) }
      @Bean() @Profile('prod') start(): Date { return new Date(7) }
      @PostConstruct() ready() { console.log(+this.start()) }
    }
    @Application({ allowOverriding: true, switches: { own: ['true', 'false'] } }) class App {}
    console.log((await run(App)).get<Date[]>('span').map(Number).join());`).build();
  expect(app.output({ env: { OWN: 'true' } })).toEqual(['1', '1,2,6']);
  expect(app.output({ env: { OWN: 'false' } })).toEqual(['3', '3,2,6']);
});

describe('a parent', () => {
  const BASE = `class Part { constructor(readonly by: string) {} }
    @Profile('never') @Import(Extra) abstract class Base<T> {
      @Bean() first(): Part { return new Part('base of ' + this.constructor.name) }
      @Bean() second(): Part { return new Part('base') }
      @Bean() third(): Part { return new Part('base') }
      @Bean() holder(item: T): Set<T> { return new Set([item]) }
    }`;

  test("gives its methods and imports after the subclass's own, and its conditions are not asked", () => {
    expect(
      outputOf(`class Extra {} ${BASE}
        @Configuration() class Heir extends Base<Extra> {
          @Bean() second(): Part { return new Part('marked again') }
          third(): Part { return new Part('overridden') }
        }
        @Application() class App {}
        const context = await run(App);
        console.log(context.beanNames().join(' '));
        console.log(lookup<Part[]>(context).map((part) => part.by).join());`),
    ).toEqual(['app heir extra second first third holder', 'marked again,base of Heir,overridden']);
  });

  test.each([
    ['', 'one two extra first second third holder own'],
    ["@Profile('prod')", 'two extra own first second third holder'],
    ["@ConditionalOnBean({ name: 'absent' })", 'two extra own first second third holder'],
  ])('serves the first subclass that is on (%s)', (condition, expected) => {
    expect(
      beansOf(`class Extra {} ${BASE}
        @Configuration() ${condition} class One extends Base<Extra> {}
        @Configuration() class Two extends Base<Extra> { @Bean() own(): Date { return new Date() } }
        ${MAIN}`),
    ).toBe(expected);
  });

  test('loses a method that the subclass turns off', () => {
    expect(
      beansOf(`class Base { @Bean() a(): Date { return new Date() } @Bean() b(): Date { return new Date() } }
        @Configuration() class Heir extends Base { @Bean() @Profile('prod') a(): Date { return new Date() } }
        ${MAIN}`),
    ).toBe('heir b');
  });

  test('that is a configuration by itself too is explained', () => {
    const { problems, text } =
      analyse(`@Configuration() class Base { @Bean() a(): Date { return new Date() } }
      @Configuration() class Heir extends Base {} ${MAIN}`);
    expect(problems).toEqual(["main.ts:1 duplicate-bean: two beans are named 'a'"]);
    expect(text).toContain('Base is a configuration both by itself and as a parent');
  });
});

describe('two beans with one name', () => {
  const main = (options) => MAIN.replace('()', `(${options})`);
  const date = (name, value = 0) => `@Bean() ${name}(): Date { return new Date(${value}) }`;
  const TWICE = `@Configuration() class A { ${date('when', 1)} ${date('other')} }
    @Configuration() class B { ${date('when', 2)} }`;

  test('are refused, and both are shown', () => {
    const { problems, text } = analyse(TWICE + main(''));
    expect(problems).toEqual(["main.ts:2 duplicate-bean: two beans are named 'when'"]);
    expect(text).toContain(
      'the other is A#when (src/main.ts:1)\n  help: rename one of them, or set allowOverriding',
    );
  });

  test("under allowOverriding, the later wins in the earlier one's place", () => {
    expect(
      outputOf(`${TWICE}
        @Application({ allowOverriding: true }) class App {}
        const context = await run(App);
        console.log(context.beanNames().join(' '), +context.get<Date>('when'));`),
    ).toEqual(['app a b when other 2']);
  });

  test('a @Bean replaces a scanned bean of its name and class', () => {
    expect(
      outputOf(`@Service() class Mail { constructor(readonly host: string) {} }
        @Application() class App { @Bean() mail(): Mail { return new Mail('made') } }
        const context = await run(App);
        console.log(context.beanNames().join(' '), context.get(Mail).host);`),
    ).toEqual(['app mail made']);
  });

  test.each([
    ['two scanned classes', "@Service('x') class A {} @Service('x') class B {}"],
    ['a chosen name and a default one', "@Service() class X {} @Service('x') class B {}"],
    [
      'two methods of one class',
      `@Configuration() class A { ${date('x')} @Bean('x') y(): URL { return null! } }`,
    ],
    ['a method and its configuration', `@Configuration() class X { ${date('x')} }`],
  ])('%s are refused whatever is allowed', (_, beans) => {
    expect(problemsOf(beans + main('{ allowOverriding: true }'))).toEqual([
      "main.ts:1 duplicate-bean: two beans are named 'x'",
    ]);
  });

  test('an alias counts as a name, and a method that is off does not', () => {
    const beans = (condition) => `@Configuration() class A {
      @Bean({ name: ['y', 'x'] }) ${condition} y(): Date { return new Date() } ${date('x')} } ${MAIN}`;
    expect(problemsOf(beans(''))).toEqual(["main.ts:2 duplicate-bean: two beans are named 'x'"]);
    expect(beansOf(beans("@Profile('prod')"))).toBe('a x');
  });
});

test.each([
  ['make() { return connect() }', 'unresolvable-type: cannot tell what type of bean make() returns'],
  ['make(): void {}', 'invalid-bean: the @Bean method make() returns nothing'],
  ['async make(): Promise<void> {}', 'invalid-bean: the @Bean method make() returns nothing'],
  [
    'make(): Date | undefined { return undefined }',
    'invalid-bean: the @Bean method make() may return no bean',
  ],
  [
    'make(size): Date { return new Date() }',
    'unresolvable-type: size has no type, so nothing can be injected',
  ],
  ['make(): Date { return this.make() }', 'dependency-cycle: beans need each other: make -> make'],
])('@Bean() %s is refused', (method, problem) => {
  expect(problemsOf(`@Application() class App { @Bean() ${method} } await run(App);`)).toEqual([
    `main.ts:1 ${problem}`,
  ]);
});
