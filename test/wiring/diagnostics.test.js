import { describe, expect, test } from 'vitest';
import { analyse, appOf, MAIN, problemsOf } from './support.js';

test('a missing bean has its line, the chain, the candidate that is off, and a remedy', () => {
  const { status, stderr } = appOf({
    'src/gateway.ts': 'export interface PaymentGateway {}',
    'src/checkout.ts': `import type { PaymentGateway } from './gateway';
@Service() export class Checkout {
  constructor(private gateway: PaymentGateway) {}
}
@Controller() class OrderController { constructor(checkout: Checkout) {} }`,
    'src/stripe.ts': `import type { PaymentGateway } from './gateway';
@Service() @ConditionalOnProperty({ name: 'payments.provider', havingValue: 'stripe' })
class StripeGateway implements PaymentGateway {}`,
  }).cli('check');
  expect(status).toBe(1);
  expect(stderr).toContain(`src/checkout.ts:3:15 error[missing-bean]: no bean of type PaymentGateway
  3 |   constructor(private gateway: PaymentGateway) {}
    |               ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  needed by checkout, for orderController
  StripeGateway (src/stripe.ts:3) is off: property 'payments.provider' is not set
  help: set payments.provider=stripe, or declare another PaymentGateway
`);
});

describe('a near miss', () => {
  const needing = (type, declarations, files = {}) =>
    analyse({
      'src/main.ts': `${declarations}\n@Service() class User { constructor(it: ${type}) {} } ${MAIN}`,
      ...files,
    }).text;
  test.each([
    ['Db', 'interface Db {} class Pg implements Db {}', 'Pg (src/main.ts:1) is not marked as a component'],
    [
      'Date',
      'class C { @Bean() now(): Date { return new Date() } }',
      'C#now (src/main.ts:1) is in a class that is neither',
    ],
    [
      'Far',
      "import { Far } from '../far/a'; @Configuration() @Profile('prod') @ComponentScan('../far') class C {}",
      'Far (far/a.ts:1) is off: it is scanned only by C, which is off',
      { 'far/a.ts': '@Service() export class Far {}' },
    ],
    [
      'Db',
      'class Db {} class Pick implements ImportSelector { selectImports() { return 1 > 2 ? [Db] : [] } } @Configuration() @Import(Pick) class C {}',
      'Db (src/main.ts:1) is off: Pick names it, and does not choose it',
    ],
    ['Db', '@Service() abstract class Db {}', 'Db (src/main.ts:1) is off: it is abstract'],
    ['Db<string>', 'interface Db<T> {} @Service() class Pg implements Db<number> {}', 'is a Db<number>'],
    ["Qualifier<'gp', Pg>", '@Service() class Pg {}', "is named 'pg' and lacks the qualifier"],
    [
      'Pg',
      'interface Db {} class Pg implements Db {} @Configuration() class C { @Bean() db(): Db { return new Pg() } }',
      'C#db (src/main.ts:1) is declared to return Db',
    ],
    [
      'Date',
      "@Configuration() @Profile('prod') class C { @Bean() now(): Date { return new Date() } }",
      "C#now (src/main.ts:1) is off: C is off, as it needs the profile 'prod'",
    ],
    [
      'Db',
      "class Db {} @Configuration() @Profile('prod') @Import(Db) class C {}",
      'Db (src/main.ts:1) is off: it is imported only by C',
    ],
    [
      'Date',
      'class Inner { @Bean() now(): Date { return new Date() } }' +
        "@Import(Inner) class Middle {} @Configuration() @Profile('prod') @Import(Middle) class C {}",
      'Inner#now (src/main.ts:1) is off: Inner is off, as it is imported only by Middle, which is off, as C is off, as it needs',
    ],
    [
      'Far',
      "import { Far } from '../far';",
      'Far (far.ts:1) is outside every scan',
      { 'far.ts': '@Service() export class Far {}' },
    ],
    [
      'Db',
      'class Db {}',
      'Db (src/db.ts:1) is another Db: that of src/db.ts, and not that of src/main.ts',
      { 'src/db.ts': '@Service() class Db {}' },
    ],
  ])('for %s in: %s', (type, declarations, note, files) => {
    expect(needing(type, declarations, files)).toContain(note);
  });

  test('for a name', () => {
    expect(
      analyse(`@Service() class Cache {} @Service() @DependsOn('cahce') class A {} ${MAIN}`).text,
    ).toContain("help: write 'cache'");
  });
});

describe('a cycle', () => {
  test('is shown once, by its shortest loop, through fields, collections and @DependsOn too', () => {
    const { problems, text } = analyse(`interface Part {}
      @Service() class A { constructor(parts: Part[]) {} }
      @Service() class B implements Part { @Autowired() c!: C }
      @Service() @DependsOn(A) class C {}
      @Service() class Outside { constructor(a: A) {} }
      @Service() class Self { constructor(self: Self) {} }
      @Service() class Broken { constructor(other: Provider<Other>) {} } @Service() class Other { constructor(broken: Broken) {} }
      ${MAIN}`);
    expect(problems).toEqual([
      'main.ts:2 dependency-cycle: beans need each other: a -> b -> c -> a',
      'main.ts:6 dependency-cycle: beans need each other: self -> self',
    ]);
    expect(text).toContain(
      'B (src/main.ts:3) needs C\n  C (src/main.ts:4) depends on A\n  help: inject one of them as Provider<T>',
    );
  });

  test('of 5,000 beans is cut short', () => {
    const beans = Array.from(
      { length: 5000 },
      (_, n) => `@Service() class S${n} { constructor(next: S${(n + 1) % 5000}) {} }`,
    );
    expect(problemsOf([...beans, MAIN].join('\n'))).toEqual([
      expect.stringMatching(/s11 -> \.\.\. 4988 more -> s0$/),
    ]);
  });
});

test('independent errors come in one run, without their consequences', () => {
  expect(
    problemsOf({
      'src/a.ts': '@Service() export class Unparsed { constructor( }',
      'src/b.ts': `import { Unparsed } from './a'; interface Mail {} interface Absent {}
        @Service() class One { constructor(unparsed: Unparsed) {} }
        @Service() @Profile('a & b | c') class Smtp implements Mail {}
        @Service() class Two { constructor(mail: Mail, absent: Absent) {} }
        @Service() class Three { constructor(two: Two) {} }
        @Service(process.env.NAME) class Four {} @Service() class Five { constructor(four: Four) {} }
        @Service class Six {} @Service() class Seven { constructor(six: Six) {} }
        @Configuration() class Eight { @Bean when(): Date { return new Date() } @Bean() url() { return parse() } }
        @Service() class Nine { constructor(date: Date, url: URL) {} }`,
    }).map((problem) => problem.split(': ')[0]),
  ).toEqual([
    'a.ts:1 syntax-error',
    'b.ts:3 invalid-profile',
    'b.ts:4 missing-bean',
    'b.ts:6 not-constant',
    'b.ts:7 misplaced-decorator',
    'b.ts:8 misplaced-decorator',
    'b.ts:8 unresolvable-type',
  ]);
});

test.each([
  ['@Service class A {}', 'misplaced-decorator: @Service lacks its parentheses'],
  ['@Bean() class A {}', 'misplaced-decorator: @Bean cannot sit on a class'],
  [
    '@Service() @Scope("prototype") @Scope("request") class A {}',
    'misplaced-decorator: @Scope is not repeatable',
  ],
  [
    '@Service() class A { @Primary() make() {} }',
    'misplaced-decorator: @Primary has no effect on a method without @Bean',
  ],
  [
    '@Service() class A { @Autowired() static a: A }',
    'misplaced-decorator: @Autowired cannot sit on a static member',
  ],
  [
    '@Service() class A { @Qualifier("x") a!: A }',
    'misplaced-decorator: @Qualifier has no effect on a field without @Autowired',
  ],
  [
    '@Service() class A { @Bean() get a(): Date { return null! } }',
    'misplaced-decorator: @Bean cannot sit on a getter or a setter',
  ],
  [
    '@Service() class A { @Autowired() set(a: A) {} }',
    'misplaced-decorator: @Autowired cannot sit on a method',
  ],
  ['@Service() @Lazy(false) class A {}', 'invalid-argument: @Lazy takes no arguments'],
  [
    '@Service() @Scope("session") class A {}',
    "invalid-argument: the argument of @Scope must be one of 'singleton', 'prototype', 'request'",
  ],
  ['@Service("a") @Repository("b") class A {}', "invalid-argument: the class is named both 'a' and 'b'"],
  [
    'let rank = 1; @Service() @Order(rank) class A {}',
    'not-constant: the argument of @Order is not a constant',
  ],
  [
    'function make() { @Service() class A {} }',
    'unreachable-class: @Service is in a class that the wiring cannot reach',
  ],
  [
    'namespace N { @Service() export class A {} }',
    'unreachable-class: @Service is in a class that the wiring cannot reach',
  ],
  [
    '@Service() class A { constructor(it: any) {} }',
    'unresolvable-type: any does not say which bean is meant',
  ],
  ['@Service() class A { constructor(it: Nowhere) {} }', 'unresolvable-type: '],
  ['@Service() class A { constructor(it: string) {} }', 'missing-bean: no bean of type string'],
])('%s is refused', (code, problem) => {
  expect(problemsOf(`${code}\n${MAIN}`)).toEqual([expect.stringContaining(`main.ts:1 ${problem}`)]);
});

test('a class below `await run` is out of reach', () => {
  expect(problemsOf(`${MAIN}\n@Service() class Late {}`)).toEqual([
    expect.stringContaining('main.ts:2 unreachable-class'),
  ]);
});

describe('a decorator that only looks like ours', () => {
  const using = (decorators, use = '@Mine()') =>
    problemsOf({
      'src/mine.ts': decorators,
      'src/a.ts': `import { Mine } from './mine';\n${use} class A {}`,
    });

  test.each([
    'export function Mine() { return Service() }',
    'export const Mine = (name?: string) => (target: any) => { Primary()(target); Service(name)(target) }',
    "import * as ours from 'prewire'; export const Mine = () => ours.Service();",
    'const helper = () => Service(); export const Mine = () => helper();',
  ])('is refused: %s', (decorators) => {
    expect(using(decorators)).toEqual([
      expect.stringMatching(
        /^a.ts:2 misplaced-decorator: @Mine is a plain function, so the @\w+ that it calls has no effect/,
      ),
    ]);
  });

  test('is refused without parentheses too, and when its export or its file is missing', () => {
    expect(using('export function Mine(target: any) { Service()(target) }', '@Mine')).toEqual([
      expect.stringContaining('plain function'),
    ]);
    expect(using('export const Mien = annotation(() => [Service()]);')).toEqual([
      expect.stringMatching(/^a.ts:\d unresolved-import/),
    ]);
    expect(problemsOf({ 'src/a.ts': "import { Mine } from './gone'; @Mine() class A {}" })).toEqual([
      "a.ts:1 unresolved-import: cannot find './gone'",
    ]);
    expect(problemsOf({ 'src/a.ts': "import { Servise } from 'prewire'; @Servise() class A {}" })).toEqual([
      expect.stringMatching(/^a.ts:1 unresolved-import: .*Servise/),
    ]);
  });

  test.each([
    'export const Mine = () => (target: any) => target;',
    'export const Mine = () => (target: any) => { const Service = () => 1; Service(); }; @Service() class Other {}',
    'export const Mine = () => (target: any) => { target.order = LOWEST_PRECEDENCE };',
    '@Service() class Registry { static all: unknown[] = [] } export const Mine = () => (target: any) => { Registry.all.push(target) };',
  ])("is left alone when it is someone else's: %s", (decorators) => {
    expect(using(decorators)).toEqual([]);
  });

  test('a use that is kept in a constant is ours', () => {
    const files = { 'src/a.ts': "const Named = Service('named'); @Named class A {}" };
    expect(analyse(files)).toMatchObject({ beans: ['app', 'named'], problems: [] });
  });
});
