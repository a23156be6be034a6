import { expect, test } from 'vitest';
import { ModuleCache } from '../../compiler/source/module-cache.ts';
import { summarise } from '../../compiler/source/summarise.ts';
import { createApp } from '../support/app.js';
import { failureOf } from './support.js';

const read = (text, file = '/a.ts') => summarise(file, text, 'source');

test('spans count UTF-16 units, and take in decorators on either side of export', () => {
  const classes = [
    `@A('😀') export class One { constructor(@B() /* é */ private b: B = 1, ...rest: C[]) {} }`,
    `export @A('export @') abstract class Two { m(): void; @C() m(a?: 1) { this.x(() => this.y()); } accessor z?: Z }`,
  ];
  const text = `/* 中😀 */ ${classes.join('\n')}`;
  const cut = ({ start, end }) => text.slice(start, end);
  const [one, two] = read(text).classes;
  expect([cut(one.span), cut(two.span)]).toEqual(classes);
  expect(one.constructorParameters.map(({ location }) => cut(location))).toEqual([
    'private b: B',
    '...rest: C[]',
  ]);
  expect(two).toMatchObject({ exportName: 'Two', abstract: true });
  expect(two.members).toMatchObject([{ selfCalls: ['x', 'y'] }, { kind: 'field', optional: true }]);
});

test('lists imports, and decorators that no wiring can reach', () => {
  const module = read(`import './a'; import { type B } from './b'; export * from './c';
    function f() { import('./d'); @D() class Inner { @E() m() {} } } export default @F() class {}`);
  expect(module.imports.map(({ kind }) => kind)).toEqual(['bare', 'type', 'value', 'dynamic']);
  expect(module.nestedDecorators).toHaveLength(2);
  expect(module.classes).toMatchObject([{ name: 'default', exportName: 'default' }]);
});

test('locates a syntax error after tabs and wide characters', () => {
  const text = 'let a;\r\n\tconst s = "😀中"; let x = +;\r\n';
  expect(failureOf(() => read(text))).toMatchObject({
    code: 'syntax-error',
    location: { start: text.lastIndexOf(';') },
  });
});

test.each(['(', '({a:', 'a=>', '1+', 'a?b:', '`${', 'new ', 'f<', 'a.', 'function(){', 'if(a)b;else '])(
  'refuses %s repeated without end',
  (piece) => expect(failureOf(() => read(piece.repeat(100_000))).code).toBe('limit-exceeded'),
);

test.each([
  'a.b(c < d)\n',
  'x = /[(]/;',
  'x = "(" + `(${1}`; // (\n',
  'if (a < b) { c() }\n',
  'x = <b>it</b>;',
])('accepts %j many times over', (piece) =>
  expect(read(`${piece.repeat(3000)} class Last {}`, '/a.tsx').classes).toHaveLength(1),
);

test('decodes files as people save them, and reads again only what is invalidated', () => {
  const text = 'class É {}';
  const little = () => Buffer.from(`\ufeff${text}`, 'utf16le');
  const files = { 'a.ts': `\ufeff${text}`, 'b.ts': little(), 'c.ts': little().swap16() };
  const app = createApp(files);
  const cache = new ModuleCache();
  const load = (name) => cache.module(app.path(name), 'source');
  expect(Object.keys(files).map((name) => load(name).text)).toEqual([text, text, text]);
  app.write({ 'a.ts': '', 'b.ts': '' });
  cache.invalidate(app.path('a.ts'));
  expect([load('a.ts').text, load('b.ts').text]).toEqual(['', text]);
  expect(failureOf(() => load('absent.ts')).code).toBe('unreadable-file');
});
