import { describe, expect, test } from 'vitest';
import { analyse, MAIN, outputOf, problemsOf } from './support.js';

const SHOW = `const show = (value: any): string =>
  value == null || typeof value !== 'object' ? String(value)
  : Array.isArray(value) ? '[' + value.map(show).join(' ') + ']'
  : value instanceof Set ? 'Set' + show([...value])
  : value instanceof Map ? 'Map' + show([...value].map(([key, bean]) => key + '=' + show(bean)))
  : value.constructor === Object || !value.constructor ? 'Record' + show(Object.entries(value).map(([key, bean]) => key + '=' + show(bean)))
  : value.constructor.name;`;

/** Builds one application with a bean for each parameter, and checks what each is given. */
function expectGiven(beans, expected) {
  const users = Object.keys(expected).map(
    (parameter, index) =>
      `@Service() class User${index} { constructor(${parameter}) { console.log(show(${/\w+/.exec(parameter)})) } }`,
  );
  const lines = outputOf([SHOW, beans, ...users, MAIN].join('\n'));
  expect(Object.fromEntries(Object.keys(expected).map((key, index) => [key, lines[index]]))).toEqual(
    expected,
  );
}

test('one bean: qualifiers filter, then @Primary, @Fallback and the name decide', () => {
  expectGiven(
    `interface Db {} interface Log {} interface Mail {} interface Rare {} interface None {}
    @Service() @Primary() class MainDb implements Db {}
    @Service() @Qualifier('slow') class TapeDb implements Db {}
    @Service() @Qualifier('fast') class DiskDb implements Db {}
    @Service() @Qualifier('fast') @Fallback() class RamDb implements Db {}
    @Service() @Fallback() class NullLog implements Log, Rare {}
    @Service() class FileLog implements Log {}
    @Service() @Order(1) class Smtp implements Mail {}
    class Ses implements Mail {}
    @Configuration() class Mailers { @Bean({ name: ['ses', 'cloud'] }) make(): Mail { return new Ses() } }
    type Slow<T> = Qualifier<'slow', T>;`,
    {
      'db: Db': 'MainDb',
      'tapeDb: Db': 'MainDb',
      "db: Qualifier<'slow', Db>": 'TapeDb',
      'db: Slow<Db>': 'TapeDb',
      "db: Qualifier<'fast', Db>": 'DiskDb',
      "db: Qualifier<'ramDb', Db>": 'RamDb',
      "db: Qualifier<'fast', Qualifier<'ramDb', Db>>": 'RamDb',
      'nullLog: Log': 'FileLog',
      'rare: Rare': 'NullLog',
      'smtp: Mail': 'Smtp',
      'cloud: Mail': 'Ses',
      "mail: Qualifier<'cloud', Mail>": 'Ses',
      'db?: Db': 'MainDb',
      'none?: None': 'undefined',
      'none: None | undefined': 'undefined',
      'none: None | null': 'null',
      'none: None = new Ses()': 'Ses',
      'db: Db = new Ses()': 'MainDb',
      "db?: Qualifier<'absent', Db>": 'undefined',
      "db: Qualifier<'slow', Db | undefined>": 'TapeDb',
      'retries = 3': '3',
      'label: string = "x"': 'x',
    },
  );
});

test('collections: arrays go by @Order, and sets and maps by registration', () => {
  expectGiven(
    `interface Step {} interface None {} interface Name {}
    @Service() @Fallback() class Last implements Step {}
    @Service() @Order(2) @Qualifier('safe') class Two implements Step {}
    @Order(HIGHEST_PRECEDENCE) abstract class Early implements Step {}
    @Service('__proto__') class Heir extends Early {}
    @Order(9) class Made implements Step {}
    @Order(1) class Kept implements Step {}
    class Ann implements Name {}
    @Configuration() class Steps {
      @Bean() @Order(2) @Qualifier('safe') made(): Step { return new Made() }
      @Bean() kept(): Step { return new Kept() }
      @Bean() chosen(): Step[] { return [new Last()] }
      @Bean() names(): Name[] { return [new Ann()] }
    }`,
    {
      'steps: Step[]': '[Heir Kept Two Made Last]',
      'steps: readonly Step[]': '[Heir Kept Two Made Last]',
      'steps: ReadonlyArray<Step>': '[Heir Kept Two Made Last]',
      'steps?: Step[]': '[Heir Kept Two Made Last]',
      '...steps: Step[]': '[Heir Kept Two Made Last]',
      'steps: Set<Step>': 'Set[Last Two Heir Made Kept]',
      'steps: Map<string, Step>': 'Map[last=Last two=Two __proto__=Heir made=Made kept=Kept]',
      'steps: Record<string, Step>': 'Record[last=Last two=Two __proto__=Heir made=Made kept=Kept]',
      'steps: Readonly<Step[]>': '[Heir Kept Two Made Last]',
      'steps: Readonly<Record<string, Step>>': 'Record[last=Last two=Two __proto__=Heir made=Made kept=Kept]',
      "steps: Qualifier<'safe', Step[]>": '[Two Made]',
      "steps: Qualifier<'safe', Step>[]": '[Two Made]',
      'chosen: Step[]': '[Last]',
      'all: Name[]': '[Ann]',
      'none: None[]': '[]',
      'none: Map<string, None>': 'Map[]',
      'none?: None[]': 'undefined',
    },
  );
});

test('type arguments act as qualifiers, and unknown ones are a last resort', () => {
  expectGiven(
    `interface Store<T, Key = string> {} class User {} class Admin extends User {} class Bill {}
    abstract class Base<T> implements Store<T[]> {}
    interface Topic<Name extends string> {}
    @Service() class Users implements Store<User> {}
    @Service() class UsersByNumber implements Store<User, number> {}
    @Service() class Batches extends Base<Bill> {}
    @Service() class Anything<T> implements Store<T> {}
    @Service() class Paid implements Topic<'paid'> {}
    @Service() class Sent implements Topic<"sent"> {}`,
    {
      'store: Store<User, string>': 'Users',
      'store: Store<User, number>': 'UsersByNumber',
      'store: Store<Array<Bill>>': 'Batches',
      'store: Store<Admin>': 'Anything',
      'store: Anything<Bill>': 'Anything',
      "store: Qualifier<'anything', Store<User>>": 'Anything',
      'stores: Store<User, any>[]': '[Users UsersByNumber]',
      'stores: Store<unknown, unknown>[]': '[Users UsersByNumber Batches Anything]',
      "topic: Topic<'sent'>": 'Sent',
    },
  );
});

test('a bean wraps another of its own type, and a collection leaves out the one that asks', () => {
  expect(
    outputOf(`${SHOW} interface Cache {} interface Check {}
      @Service() @Primary() class Logged implements Cache { constructor(inner: Cache) { console.log(show(inner)) } }
      @Service() class Memory implements Cache {}
      @Service() class All implements Check { constructor(checks: Check[]) { console.log(show(checks)) } }
      @Service() class Disk implements Check {}
      ${MAIN}`),
  ).toEqual(['Memory', '[Disk]']);
});

test('fields are set after the constructor, parents first, and lookup follows the same rules', () => {
  expect(
    outputOf(`${SHOW} interface Db {} interface None {}
      @Service() class Main implements Db {} @Service() class Spare implements Db {}
      abstract class Base<T> { @Autowired() protected spare!: T }
      @Service() class Shop extends Base<Db> {
        @Autowired() readonly #main!: Db;
        @Autowired() @Qualifier('spare') private other!: Db;
        @Autowired() all!: Db[];
        @Autowired() none?: None;
        @Autowired() kept: None = 'initial';
        constructor() { super(); console.log(show(this.spare)) }
        @PostConstruct() ready() { console.log(show([this.spare, this.#main, this.other, this.all, this.none, this.kept])) }
      }
      @Application() class App {}
      const context = await run(App);
      console.log(show([lookup<Qualifier<'main', Db>>(context), lookup<Set<Db>>(context), lookup<None | undefined>(context)]));
      console.log(lookup<Provider<Shop>>(context)() === context.get(Shop));`),
  ).toEqual([
    'undefined',
    '[Spare Main Spare [Main Spare] undefined initial]',
    '[Main Set[Main Spare] undefined]',
    'true',
  ]);
});

describe('no choice is guessed', () => {
  const withBeans = (first, second, point) => `interface Db {} interface None {}
    @Service() ${first} class A implements Db {} @Service() ${second} class B implements Db {}
    @Service() class User { ${point} } ${MAIN}`;
  test.each([
    ['', '', 'constructor(db: Db) {}', 'ambiguous-bean: 2 beans are of type Db'],
    ['', '', 'constructor(db?: Db) {}', 'ambiguous-bean: 2 beans are of type Db'],
    ['', '', 'constructor(db: Provider<Db>) {}', 'ambiguous-bean: 2 beans are of type Db'],
    ['@Order(1)', '@Order(2)', 'constructor(db: Db) {}', 'ambiguous-bean: 2 beans are of type Db'],
    ['@Fallback()', '@Fallback()', '@Autowired() db!: Db', 'ambiguous-bean: 2 beans are of type Db'],
    ['@Primary()', '@Primary()', 'constructor(a: Db) {}', 'ambiguous-bean: 2 primary beans are of type Db'],
    [
      '@Primary()',
      '',
      "constructor(db: Qualifier<'c', Db>) {}",
      "missing-bean: no bean of type Db with the qualifier 'c'",
    ],
    ['', '', '@Autowired() all!: None[]', 'missing-bean: no bean of type None'],
  ])('%s, %s and %s', (first, second, point, problem) => {
    expect(problemsOf(withBeans(first, second, point))).toEqual([`main.ts:3 ${problem}`]);
  });

  test('an ambiguity lists the candidates and the ways out', () => {
    expect(
      analyse(withBeans('', '', 'constructor(db: Db) {}'))
        .text.split('\n')
        .slice(3),
    ).toEqual([
      '  needed by user',
      "  A (src/main.ts:2) fits, as 'a'",
      "  B (src/main.ts:2) fits, as 'b'",
      "  help: mark one @Primary(), ask for Qualifier<'a', Db>, or take Db[]",
    ]);
  });
});
