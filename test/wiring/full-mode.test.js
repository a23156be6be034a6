import { expect, test } from 'vitest';
import { analyse, MAIN, outputOf, problemsOf } from './support.js';

test('a @Bean method gives the one bean, however `this` is reached', () => {
  const ways = [
    'const self = this; return new User(self.$())',
    'const self = this; return new User(function () { return self.$() }())',
    'return new User((this as any).$())',
    'return new User(this.$.call(this))',
    'const { $: make } = this; return new User(make.call(this))',
    'return new User(this.getter)',
    'return new User(this.arrow())',
  ];
  const methods = ways.map((way, at) => `@Bean() user${at}(): User { ${way.replace('$', `part${at}`)} }`);
  const parts = ways.map((_, at) => `@Bean() part${at}() { return new Part() }`);
  const main = `class Part {} class User { constructor(readonly part: Part) {} }
    @Configuration() class Parts {
      get getter() { return this.part5() } arrow = () => this.part6();
      ${methods.join('\n')} ${parts.join('\n')}
    }
    @Service() class Check {
      constructor(users: User[], parts: Part[]) { console.log(users.map((user) => parts.indexOf(user.part)).join()) }
    } ${MAIN}`;
  expect(outputOf(main)).toEqual(['0,1,2,3,4,5,6']);
});

const configured = (members) => `class Part {} @Configuration() class Parts { ${members} } ${MAIN}`;

test.each(['kept = this.part();', 'constructor() { console.log(this.part()) }'])(
  '%s is refused',
  (member) => {
    expect(problemsOf(configured(`${member} @Bean() part() { return new Part() }`))).toEqual([
      'main.ts:1 dependency-cycle: Parts uses this.part() while it is constructed, and that bean needs the finished Parts',
    ]);
  },
);

test.each([
  ['if (ready) return new Part();', 'invalid-bean: the @Bean method part() may return no bean'],
  ['if (ready) return; return new Part();', 'invalid-bean: the @Bean method part() may return no bean'],
  ['return ready ? new Part() : null;', 'invalid-bean: the @Bean method part() may return no bean'],
  ['return { size: 1 } satisfies Part;', 'unresolvable-type: cannot tell what type of bean part() returns'],
  ['return ready ? new Part() : new Part();'],
  ['if (ready) return new Part(); else throw new Error();'],
  ['return { size: 1 } as Part;'],
])('without a return type: %s', (body, ...problems) => {
  const found = problemsOf(configured(`@Bean() part() { ${body} }`));
  expect(found).toEqual(problems.map((problem) => `main.ts:1 ${problem}`));
});

test('a static method and an instance method of one name are two beans', () => {
  const members =
    "@Bean('one') static part() { return new Part() } @Bean('two') part() { return new Part() }";
  expect(analyse(configured(members)).beans).toEqual(['app', 'parts', 'one', 'two']);
});

test('the class of a result is that of the override that runs', () => {
  const main = `class Plain {} class Warm extends Plain { @PostConstruct() warm() { console.log('warmed') } }
    abstract class Defaults { @Bean() part() { return new Plain() } }
    @Configuration() class Parts extends Defaults { override part() { return new Warm() } } ${MAIN}`;
  expect(outputOf(main)).toEqual(['warmed']);
});

test('a Map with unknown arguments is injected as the map, and not as a member of one', () => {
  const main = `@Configuration() class Parts { @Bean() limits() { return new Map([['a', 1]]) } }
    @Service() class User { constructor(limits: Map<string, number>) { console.log(limits.get('a')) } } ${MAIN}`;
  expect(outputOf(main)).toEqual(['1']);
});

test('a call in a method of the parent is followed through super', () => {
  const main = `class Part {}
    abstract class Defaults { now(): Date { this.part(); return new Date() } abstract part(): Part }
    @Configuration() class Parts extends Defaults {
      @Bean() override now(): Date { return super.now() }
      @Bean() part() { console.log('made'); return new Part() }
    } ${MAIN}`;
  expect(outputOf(main)).toEqual(['made']);
});

test('a constructor may bind a @Bean method without calling it', () => {
  const members = 'constructor() { this.part = this.part.bind(this) } @Bean() part() { return new Part() }';
  expect(problemsOf(configured(members))).toEqual([]);
});
