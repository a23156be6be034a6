import { expect, test } from 'vitest';
import { distinctKeys, openProject, texts, use } from './support.js';

const open = (main, files) => openProject({ 'main.ts': main, ...files });
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index));

test('an alias of a named type is that type, and any other is its own', () => {
  const project = open(`import type { Value, Duration } from 'prewire';
    interface Repo<T, K = string> {} class User {} declare function connect(): object;
    type Users = Repo<User>; type Many<T> = readonly T[]; type Index = Map<string, User>; type Url = Value<'\${u}'>;
    type Db = ReturnType<typeof connect>; type Some = Pick<User, never>; type Either = 'a' | 'b';
    ${use('Users', 'Many<User>', 'Array<User>', 'Index', 'Url', 'Duration', 'Db', 'Some', 'Either')}`);
  const types = project.parameters();
  expect(texts(types).join('; ')).toBe(
    "Repo<User, string>; User[]; User[]; Map<string, User>; Value<'${u}', string>; Duration; Db; Some; Either",
  );
  expect(project.sources.aliased(types.at(-1)).text).toBe("'a' | 'b'");
});

test.each([
  ['A | B', 'B | A | B', 1],
  ['{ a: A, b: "x" }', "{ a: Same; b: 'x'; }", 1],
  ['(first: A) => void', '(other: Same) => void', 1],
  ['[A, B]', '[B, A]', 2],
  ['{ a: A }', '{ a: B }', 2],
  ['1', "'1'", 2],
])('%s and %s make %i', (first, second, count) => {
  const project = open(`class A {} class B {} type Same = A; ${use(first, second)}`);
  expect(distinctKeys(project.parameters())).toBe(count);
});

test('substitutes arguments through parents, merged interfaces and class expressions', () => {
  const project =
    open(`interface Reads<T> {} interface Extra {} namespace deep.er { export interface Mark {} }
    const Base = class<T> implements Reads<T[]> { constructor(item: T) {} };
    class Child extends Base<number> implements deep.er.Mark {} interface Child extends Extra {}`);
  expect(project.supertypes('Child')).toEqual(['Child', 'Base<number>', 'Reads<number[]>', 'Mark', 'Extra']);
  expect(texts(project.parameters('Child'))).toEqual(['number']);
});

test('a constructor that is declared as a variable makes its interface', () => {
  const project = open(
    `import { Pair, Maker } from './lib'; class A extends Pair {} class B extends Maker {}`,
    {
      'lib.d.ts': `export interface Pair extends Absent {} export const Pair: new () => Pair;
      interface Made {} export const Maker: { new (): Made };`,
    },
  );
  expect([project.supertypes('A'), project.supertypes('B')]).toEqual([
    ['A', 'Pair'],
    ['B', 'Made'],
  ]);
});

test('a computed parent is unknown, and so is its constructor', () => {
  const project = open('declare const mixin: any; class A extends mixin(Object) {}');
  expect(project.supertypes('A')).toEqual(['A']);
  expect(project.failure(() => project.parameters('A'))).toMatchObject({
    at: 'mixin(Object)',
    help: 'declare a constructor in A',
  });
});

test.each([
  ['', 'Nothing', /cannot find the type Nothing/],
  [`import { X } from 'absent';`, 'X', /'absent' cannot be found/],
  [`import { X } from './a';`, 'X', /exports no X/],
  [`import { Y } from './a';`, 'Y', /in a circle/],
  ['const x = 1;', 'x', /a value, not a type/],
  ['type A = B; type B = A;', 'A', /in terms of itself/],
  ['type A<T> = A<T[]>;', 'A<1>', /in terms of itself/],
])('%s %s cannot be followed', (before, type, message) => {
  const project = open(`${before} ${use(type)}`, {
    'a.ts': `export * from './b'; export { Y } from './b';`,
    'b.ts': `export * from './a'; export { Y } from './a';`,
  });
  const failure = project.failure(() => project.parameters());
  expect(failure).toMatchObject({ code: 'unresolvable-type', message: expect.stringMatching(message) });
  expect(failure.help).toBeTruthy();
});

test('inheritance may not go round, though implementing may', () => {
  const project = open(`class A<T> extends B<T[]> {} class B<T> extends A<T> {}
    class C implements I {} interface I extends C {}`);
  expect(project.failure(() => project.supertypes('B')).message).toBe('A extends itself');
  expect(project.failure(() => project.parameters('A')).message).toBe('A extends itself');
  expect(project.supertypes('C')).toEqual(['C', 'I']);
});

test('deep and wide hierarchies end', () => {
  const project = open(`class C0 { constructor(a: string) {} } interface D0 {} type A0 = C0;
    ${times(10_000, (i) => `class C${i + 1} extends C${i} {}`).join('\n')}
    ${times(60, (i) => `interface L${i} extends D${i} {} interface R${i} extends D${i} {} interface D${i + 1} extends L${i}, R${i} {}`).join('\n')}
    ${times(300, (i) => `type A${i + 1} = A${i};`).join('\n')}
    class Diamond implements D60 {} ${use('A300')}`);
  expect(project.supertypes('C10000')).toHaveLength(10_001);
  expect(texts(project.parameters('C10000'))).toEqual(['string']);
  expect(project.supertypes('Diamond')).toHaveLength(182);
  expect(project.failure(() => project.parameters()).code).toBe('limit-exceeded');
});

test('a long chain of re-exports ends', () => {
  const link = (i) => [`m${i + 1}.ts`, `export ${i < 1500 ? '*' : '{ A }'} from './m${i}';`];
  const files = { 'm0.ts': 'export class A {}', ...Object.fromEntries(times(3000, link)) };
  expect(texts(open(`import { A } from './m3000'; ${use('A')}`, files).parameters())).toEqual(['A']);
});

test('lists data fields with their types and defaults', () => {
  const { sources, type } =
    open(`enum Level { Low, High = 'high' } interface Pool { size: number; name: string }
    class Base<T> { /** The first. */ first?: T }
    class Settings extends Base<boolean> {
      port = 80 * 2; level = Level.High; hosts = ['a']; nested = { on: true }; pool!: Omit<Pool, 'name'>;
      labels: { [key: string]: number } = {}; static skipped = 1; #hidden = 1; action = () => 1; method() {}
    }`);
  const properties = sources.propertiesOf(type('Settings'));
  expect(properties.map(({ name, type, defaultValue }) => [name, type.text, defaultValue])).toEqual([
    ['first', 'boolean', undefined],
    ['port', 'number', 160],
    ['level', 'Level', 'high'],
    ['hosts', 'string[]', ['a']],
    ['nested', '{ on }', { on: true }],
    ['pool', "Omit<Pool, 'name'>", undefined],
    ['labels', '{ [key: string]: number }', {}],
  ]);
  expect(properties[0]).toMatchObject({ optional: true, doc: 'The first.' });
  expect([...sources.enumMembers(properties[2].type).values()]).toEqual([0, 'high']);
  expect(sources.propertiesOf(properties[5].type).map(({ name }) => name)).toEqual(['size']);
  expect(sources.indexedType(properties[6].type).text).toBe('number');
});

test('reads the class that a method returns, unless a local hides it', () => {
  const { sources, declaration } = open(`class A {} class Box<T> {}
    class Use { a() { return new Box<A>(); } b() { const a = new A(); return a; } c(A: any) { return new A(); } d() { return make(); } }`);
  const classes = declaration('Use').members.map(({ returns }) => sources.constructedClass(returns[0]));
  expect(texts(classes)).toEqual(['Box<A>', 'A', undefined, undefined]);
});
