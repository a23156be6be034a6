import fs from 'node:fs';
import { expect, test } from 'vitest';
import { TSC } from '../../package/typescript.js';
import { createApp } from '../../support/app.js';
import { BANK } from './support.js';

const HEAD = `import { Application, Bean, Service, run } from 'prewire';
import { Delete, Insert, Mapper, Select, Transactional, Update, generated } from 'prewire/sql';
interface Order { id: number; customer?: { name: string } }
@Application() class App {}
`;

/** Each case is a line of source, then the code and a part of the message that it must get. */
function expectDiagnostics(opening, cases) {
  const source = `${HEAD}${opening} {\n${cases.map(([line]) => line).join('\n')}\n}\nawait run(App);`;
  const { stdout } = createApp({ 'src/main.ts': source }, { link: ['pg'] }).cli('check', '--json');
  const expected = cases.flatMap(([, code, message], at) =>
    code ? { path: 'src/main.ts', line: at + 6, code, message: expect.stringContaining(message) } : [],
  );
  expect(JSON.parse(stdout).diagnostics).toMatchObject(expected);
}

test('every fault of a mapper is found in one build, at its method', () => {
  let count = 0;
  const method = (statement, signature) => `${statement} m${count++}${signature} { return generated(); }`;
  const select = (sql, signature) => method(`@Select(${JSON.stringify(sql)})`, signature);
  expectDiagnostics('@Mapper() class Orders', [
    [select('select #{di}', '(id: number): Promise<Order>'), 'unknown-parameter', '#{di} is not a parameter'],
    [select('select #{o.customer.nam}', '(o: Order): Promise<Order>'), 'unknown-parameter', "names 'nam'"],
    [
      select('select #{id.value}', '(id: number): Promise<Order>'),
      'unknown-parameter',
      'number does not have',
    ],
    [select('select #{id}, #{n}', '(o: Order, n: number): Promise<Order>'), 'unknown-parameter', '#{id}'],
    [select('select #{o.any.thing}', '(o: Record<string, any>): Promise<Order>')],
    [select('select #{id + 1}', '(id: number): Promise<Order>'), 'invalid-statement', 'is not a name'],
    [select('select * from ${table}', '(table: string): Promise<Order>'), 'invalid-statement', 'splice'],
    [select('select $1', '(id: number): Promise<Order>'), 'invalid-statement', '$1 is not'],
    [select("select 'a", '(): Promise<Order>'), 'invalid-statement', 'never closed'],
    [select('select #{id', '(id: number): Promise<Order>'), 'invalid-statement', 'never closed'],
    [select('select 1; select 2', '(): Promise<Order>'), 'invalid-statement', '2 statements'],
    [select('select 1; -- done', '(): Promise<number>')],
    [select(' -- nothing', '(): Promise<Order>'), 'invalid-statement', 'empty'],
    [
      select('select 1 in (#{ids})', '(ids: number[]): Promise<boolean>'),
      'invalid-statement',
      'cannot fill IN',
    ],
    [select("select '%#{word}%'", '(word: string): Promise<string>'), 'unused-parameter', "'word'"],
    [select('select #{at}', '(at: Date = new Date()): Promise<Date>'), 'invalid-mapper', 'not a constant'],
    [select('select 1', '(): Order'), 'invalid-mapper', 'return a Promise'],
    [select('select 1', '(): Promise<Set<number>>'), 'invalid-mapper', 'cannot give Set<number>'],
    [select('select 1', '()'), 'invalid-mapper', 'return a Promise'],
    [select('select 1', '(): Promise<Order | Order[]>'), 'invalid-mapper', 'a list or a single row'],
    [method("@Delete('delete from t')", '(): Promise<Order[]>'), 'invalid-mapper', 'gives no rows'],
    [
      method(
        "@Insert('with d as (delete from t returning id) insert into u select * from d')",
        '(): Promise<Order>',
      ),
      'invalid-mapper',
      'gives no rows',
    ],
    [
      method("@Select('select 1') @Update('update t')", '(): Promise<void>'),
      'invalid-mapper',
      'more than one',
    ],
    [
      "@Select('select 1') #hidden(): Promise<void> { return generated(); }",
      'invalid-mapper',
      'cannot be generated',
    ],
  ]);
});

test('@Transactional is refused where it could not hold', () => {
  expectDiagnostics('@Service() @Transactional() class Shop', [
    ['@Transactional() total(): number { return 1; }', 'invalid-transactional', 'must return a promise'],
    ['@Transactional() async #place() {}', 'invalid-transactional', 'cannot be intercepted'],
    ['unclear() { return this.fine(); }', 'invalid-transactional', 'cannot tell'],
    ['async fine() {}'],
    ['async [Symbol.asyncDispose]() {}'],
    ['@Transactional() async *rows() {}', 'invalid-transactional', 'must return a promise'],
    ['plain(): number { return 1; }'],
  ]);
});

test('annotations on the wrong kind of bean, and scripts that cannot run, are errors', () => {
  const app = createApp(
    {
      'src/main.ts': `${HEAD}@Service() class Plain { @Select('select 1') one(): Promise<number> { return generated(); } }
        @Service() class Factory { @Bean() @Transactional() map(): Date { return new Date(); } }
        await run(App);`,
      'schema.sql': 'create table t (a text);\r\n\r\n\\connect other\r\n',
      'config/schema.sql': 'select 1;\ncopy t from stdin;\n',
      'data.sql': "select 1;\ninsert into t\nvalues ('open);\n",
    },
    { link: ['pg'] },
  );
  const { diagnostics } = JSON.parse(app.cli('check', '--json').stdout);
  expect(diagnostics.map(({ path, line, code }) => `${path}:${line} ${code}`)).toEqual([
    'config/schema.sql:2 invalid-script',
    'data.sql:3 invalid-script',
    'schema.sql:3 invalid-script',
    'src/main.ts:5 invalid-mapper',
    'src/main.ts:6 invalid-transactional',
  ]);
});

test.each([
  [6, true],
  [7, true],
  [7, false],
])('TypeScript %i accepts mappers with experimentalDecorators: %s', (version, experimentalDecorators) => {
  const strict = { strict: true, noUnusedParameters: true, skipLibCheck: true, noEmit: true };
  const compilerOptions = {
    ...strict,
    target: 'es2022',
    module: 'nodenext',
    types: [],
    experimentalDecorators,
  };
  const app = createApp({ 'tsconfig.json': { compilerOptions } }, { link: ['kysely'] });
  fs.cpSync(BANK, app.root, { recursive: true });
  expect(app.node([TSC[version]])).toMatchObject({ stdout: '', status: 0 });
});
