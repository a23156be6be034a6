import { describe, expect, test } from 'vitest';
import { appOf, beansOf, MAIN, problemsOf } from '../wiring/support.js';

/** Puts each condition on a scanned class, an imported class and a method, and checks where it holds. */
function expectOutcomes(expected, { head = '', files = {}, settings } = {}) {
  const conditions = Object.keys(expected);
  const each = (write) => conditions.map(write).join('\n');
  const main = `${head}
    ${each((condition, n) => `@Service() @${condition} class Scanned${n} {} @${condition} class Imported${n} {}`)}
    @Import(${each((_, n) => `Imported${n},`)}) @Application() class App {
      ${each((condition, n) => `@Bean() @${condition} method${n}(): Date { return new Date() }`)}
    } await run(App);`;
  const beans = beansOf({ ...files, 'src/main.ts': main }, settings).split(' ');
  for (const place of ['scanned', 'imported', 'method']) {
    const found = conditions.map((condition, n) => [condition, beans.includes(place + n)]);
    expect(Object.fromEntries(found), place).toEqual(expected);
  }
}

test('on properties', () => {
  const on = (options) => `ConditionalOnProperty(${options})`;
  expectOutcomes(
    {
      [on("'a.yes'")]: true,
      [on("'a.no'")]: false,
      [on("'a.empty'")]: true,
      [on("'a.off'")]: true,
      [on("'a.absent'")]: false,
      [on("'a.list'")]: false,
      [on("'a.through'")]: false,
      [on("'a.camel-case'")]: true,
      [on("'given'")]: true,
      [on("{ prefix: ' a ', name: ['yes', 'word'] }")]: true,
      [on("{ prefix: 'a.', name: ['yes', 'no'] }")]: false,
      [on("{ name: 'a.word', havingValue: 'FOO' }")]: true,
      [on("{ name: 'a.word', havingValue: 'true' }")]: false,
      [on("{ name: 'a.no', havingValue: 'false' }")]: true,
      [on("{ name: 'a.absent', havingValue: 'x', matchIfMissing: true }")]: true,
      [on("{ name: 'a.no', matchIfMissing: true }")]: false,
      [`${on("'a.yes'")} @${on("'a.no'")}`]: false,
      "ConditionalOnExpression('${a.size} > 2 and not ${a.absent:false}')": true,
      "ConditionalOnExpression(\"#{'${a.word}' == 'bar'}\")": false,
      "ConditionalOnExpression('${a.yes}')": true,
    },
    {
      files: {
        'application.properties': `a.yes=TRUE\na.no=False\na.empty=\na.off=off\na.word=foo\na.list[0]=x
          a.through=\${a.no}\na.camelCase=1\na.size=3\ngiven=false`,
      },
      settings: { set: { given: 'true' } },
    },
  );
});

test('on profiles', () => {
  const head =
    "const Dev = annotation(() => [Profile('dev')]); const Eu = annotation(() => [Profile('eu')]);";
  expectOutcomes(
    {
      "Profile('prod')": true,
      "Profile('Prod')": false,
      "Profile('default')": false,
      "Profile('dev', ' eu ')": true,
      "Profile('prod & !(uk | dev)')": true,
      "Profile('!prod')": false,
      'Dev() @Eu()': true,
    },
    { head, settings: { profiles: ['prod', 'eu'] } },
  );
  expectOutcomes({ "Profile('default')": true, "Profile('!prod')": true, 'Dev() @Eu()': false }, { head });
});

test('on modules and resources', () => {
  expectOutcomes(
    {
      "ConditionalOnModule('db', 'node:fs')": true,
      "ConditionalOnModule('db', 'absent')": false,
      "ConditionalOnModule('db@^2')": true,
      "ConditionalOnModule('db@^3')": false,
      "ConditionalOnModule('db#Pool')": true,
      "ConditionalOnModule('db#Absent')": false,
      "ConditionalOnMissingModule('absent', 'db@1')": true,
      "ConditionalOnMissingModule('absent', 'db')": false,
      "ConditionalOnResource('./licence.txt', '../package.json')": true,
      "ConditionalOnResource('${name:licence}.txt')": true,
      "ConditionalOnResource('./licence.txt', './absent.txt')": false,
    },
    {
      files: {
        'src/licence.txt': '',
        'node_modules/db/package.json': { name: 'db', version: '2.1.0', type: 'module', main: 'index.js' },
        'node_modules/db/index.js': "export class Pool {} throw new Error('loaded');",
      },
    },
  );
});

test('on beans', () => {
  expectOutcomes(
    {
      'ConditionalOnBean(Base)': true,
      'ConditionalOnBean<Store<string>>()': true,
      'ConditionalOnBean<Store<number>>()': false,
      'ConditionalOnBean<Pool>()': false,
      "ConditionalOnBean({ type: [One, Two], name: 'two', annotation: Marked })": true,
      "ConditionalOnBean({ type: One, name: 'absent' })": false,
      'ConditionalOnBean({ annotation: Repository })': false,
      'ConditionalOnBean(Off)': false,
      'ConditionalOnBean(Pool)': false,
      'ConditionalOnMissingBean(Pool)': true,
      'ConditionalOnMissingBean(Off)': true,
      "ConditionalOnMissingBean({ type: Off, name: 'one' })": false,
      'ConditionalOnMissingBean({ type: Base, ignored: One })': false,
      "ConditionalOnMissingBean({ type: Base, name: 'one', ignored: [One, Two] })": true,
      'ConditionalOnSingleCandidate(One)': true,
      'ConditionalOnSingleCandidate(Off)': false,
      'ConditionalOnSingleCandidate(Base)': false,
      'ConditionalOnSingleCandidate<Led>()': true,
      'ConditionalOnSingleCandidate<Backed>()': true,
      "AnyOf(Profile('prod'), ConditionalOnBean(One))": true,
      'AnyOf(ConditionalOnBean(Off), AllOf())': true,
      'AnyOf()': false,
      "AllOf(Profile('default'), ConditionalOnBean(Off))": false,
      "NoneOf(Profile('prod'), ConditionalOnBean<Store<number>>())": true,
      "NoneOf(Profile('prod'), ConditionalOnBean(Two))": false,
    },
    {
      head: `import { Pool } from 'not-installed';
        const Marked = annotation(() => []); abstract class Base {} interface Store<T> {} interface Led {} interface Backed {}
        @Service() @Marked() class One extends Base implements Store<string>, Led, Backed {}
        @Service() class Two extends Base {}
        @Service() @Primary() class Leader implements Led {} @Service() @Fallback() class Backer implements Backed {}
        @Service() @Profile('prod') class Off {}`,
    },
  );
});

test('on beans of classes that have no declarations', () => {
  expectOutcomes(
    {
      'ConditionalOnBean(Map)': true,
      'ConditionalOnBean(Set)': false,
      'ConditionalOnBean(Server)': true,
      'ConditionalOnMissingBean(Driver)': false,
      'ConditionalOnMissingBean({ type: Driver, ignored: Driver })': true,
    },
    {
      head: `import { Server } from 'node:http'; import { Driver } from 'untyped';
        @Configuration() class Made {
          @Bean() counts(): Map<number, number> { return new Map() }
          @Bean() server(): Server { return new Server() }
          @Bean() driver() { return new Driver() }
        }`,
      files: {
        'node_modules/untyped/package.json': { name: 'untyped', type: 'module', main: 'index.js' },
        'node_modules/untyped/index.js': 'export class Driver {}',
      },
    },
  );
});

describe('on being a web application', () => {
  const WEB = { 'ConditionalOnWebApplication()': true, 'ConditionalOnNotWebApplication()': false };
  const NOT_WEB = { 'ConditionalOnWebApplication()': false, 'ConditionalOnNotWebApplication()': true };
  test.each([
    ['@Service() class A {}', NOT_WEB],
    ['@Controller() class A {}', WEB],
    ['const Rest = annotation(() => [Controller()]); @Rest() class A {}', WEB],
    ["@Controller() @Profile('prod') class A {}", NOT_WEB],
    ["@Controller() @ConditionalOnBean({ name: 'absent' }) class A {}", NOT_WEB],
  ])('with %s, found before or after', (text, expected) => {
    for (const file of ['src/a.ts', 'src/z.ts']) expectOutcomes(expected, { files: { [file]: text } });
  });

  test('a controller that needs there to be none is an error', () => {
    expect(problemsOf(`@Controller() @ConditionalOnNotWebApplication() class A {} ${MAIN}`)).toEqual([
      'main.ts:1 invalid-condition: there is a @Controller only if there is none',
    ]);
  });
});

test.each([
  ["@Profile('')", 'invalid-profile'],
  ['@Profile()', 'invalid-profile: @Profile names no profile'],
  ["@Profile('a & b | c')", 'invalid-profile'],
  ["@ConditionalOnProperty({ prefix: 'a' })", 'invalid-argument'],
  ["@ConditionalOnProperty({ name: 'a', value: 'b' })", "has no option 'value'"],
  [
    '@ConditionalOnMissingBean()',
    'invalid-condition: @ConditionalOnMissingBean on a class must say which beans it means',
  ],
  ['@ConditionalOnBean<Nowhere>()', 'unresolvable-type'],
  ['@ConditionalOnResource()', 'invalid-condition: @ConditionalOnResource names no file'],
  ["@ConditionalOnModule('pg@latest')", 'invalid-condition'],
  ["@ConditionalOnExpression('process.exit(1)')", 'invalid-condition: cannot evaluate the expression'],
  ["@ConditionalOnExpression('${unset} > 1')", 'unset'],
  ['@AnyOf(Primary())', 'invalid-argument: an argument of @AnyOf must be a condition'],
  [
    "@ConditionalOnBean({ name: 'app' }) @ComponentScan()",
    'invalid-condition: A scans for components, so it cannot have a bean condition',
  ],
])('%s is refused', (condition, problem) => {
  const problems = problemsOf(
    `@Service() ${condition} class A {} @Service() class B { constructor(a: A) {} } ${MAIN}`,
  );
  expect(problems).toEqual([expect.stringContaining(problem)]);
});

test('no message shows a secret that a condition or an extension read', () => {
  const app = appOf({
    'application.properties':
      'db.password=hunter2\ndb.alias=${db.password}\ndb.url=postgres://ann:swordfish@db/shop',
    'src/main.ts': `const read = ({ environment }: BuildContext) =>
        [environment.get('db.password'), environment.resolve('<\${db.alias}>'), environment.get('db.url')].join(' ');
      class Throws implements Condition { matches(context: BuildContext): boolean { throw new Error('saw ' + read(context)) } }
      class Tells implements Condition { matches(context: BuildContext) { return { match: false, message: 'told ' + read(context) } } }
      class Removes implements BeanRegistrar { registerBeans(registry: BeanRegistry, _: Annotated, context: BuildContext) { registry.remove(read(context)) } }
      @Service() @Conditional(Throws) class A {} @Service() @Conditional(Tells) class B {}
      @Service() @ConditionalOnProperty({ name: 'db.alias', havingValue: 'other' }) class C {}
      @Service() @ConditionalOnExpression('\${db.alias} > 1') class D {}
      @Service() @ConditionalOnResource('./\${db.password}') class E {}
      @Import(Removes) ${MAIN}`,
  });
  const { stdout, stderr } = app.cli('report');
  expect(stderr).toMatch(/Throws.matches threw Error: saw .*postgres:\/\/.*@db\/shop/);
  expect(stderr).toContain('there is no bean named');
  expect(stdout).toContain('@Conditional (Tells) told');
  expect(stdout + stderr).not.toMatch(/hunter2|swordfish/);
});

test('what is off is absent, with the packages and the side effects that only it needs', () => {
  const app = appOf({
    'src/index.ts': "export * from './kafka'; export * from './live'; export * from './extra';",
    'src/kafka.ts': `import { Kafka } from 'kafkajs'; import './polyfill'; console.log('absent module');
      @Service() @ConditionalOnModule('kafkajs') export class Broker extends Kafka { constructor(other: Kafka) { super('absent class') } }`,
    'src/polyfill.ts': "console.log('absent polyfill');",
    'src/extra.ts': "console.log('absent import'); export class Extra {}",
    'src/bare.ts': "console.log('bare');",
    'src/live.ts': `import Redis from 'ioredis'; import { Extra } from './extra'; import './bare';
      import type { Broker } from './kafka';
      @Configuration() @Profile('prod') @Import(Extra) class Off { label = 'absent neighbour' }
      @Configuration() export class Live {
        constructor(broker?: Broker) { console.log('live', broker) }
        @Bean() @ConditionalOnModule('ioredis') redis(): Redis { return new Redis('absent method') }
        @Bean() @ConditionalOnBean(Redis) cache(redis: Redis) { return redis.duplicate('absent too') }
      }`,
    'src/main.ts': `import { Live } from './index'; @Application() class App {} (await run(App)).get(Live);`,
  }).build();
  expect(app.output()).toEqual(['bare', 'live undefined']);
  expect(app.read('dist/main.mjs')).not.toMatch(/absent|kafkajs|ioredis/);
});
