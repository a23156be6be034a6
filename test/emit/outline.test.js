import { expect, test } from 'vitest';
import { outline } from '../../dist/compiler/source/outline/index.js';

const statementOf = (code, file = '/x.ts') => outline(file, code).statements.at(-1);

function valuesIn(code, file) {
  const { references, names } = statementOf(code, file);
  const values = references.filter(({ name, isType }) => !isType && !names.includes(name));
  return [...new Set(values.map(({ name, path }) => [name, ...path].join('.')))].sort().join(' ');
}

test.each([
  ['f(a.b.c, d[e], { g, h: i, [j]: 1, ...k })', 'a.b.c d e f g i j k'],
  ['function f(a, { b = c, d: [e] }, ...g) { return a + b + d + e + g }', 'c d'],
  ['function f(a = b) { const b = 1 }', 'b'],
  ['function f() { { var a; let b } return a + b }', 'b'],
  ['function f() { return a() + B; function a() {} class B {} }', ''],
  ['try {} catch ({ a }) { a + b }', 'b'],
  ['a: for (const b of c) { b; continue a }', 'c'],
  ['switch (a) { case b: let a }', 'a b'],
  ['(function a() { a }, class B { m() { B } }, a)', 'a'],
  ['({ a = b, c: d } = e)', 'a b d e'],
  ['({ get a() { return b }, set a(c) { c }, d(e) { e } })', 'b'],
  ['class A extends B<C> implements D { e: F = g as H; [i]() {} static { j } #k = l }', 'B g i j l'],
  ['class A { constructor(@B(c) private c: D) { c } @e(f) m(@G(h) f, h) { f + h } }', 'B G c e f h'],
  ['let a: typeof b = c<D>(e satisfies F)', 'c e'],
  ['namespace N { const a = 1; export const b = a + c }', 'c'],
  ['import a = B.c', 'B'],
  ['a?.b?.(`${c}`, d`e`)', 'a.b c d'],
])('%s takes "%s" from the top level', (code, expected) => {
  expect(valuesIn(code)).toBe(expected);
});

test('JSX refers to its components and its factory, but not to tags or attributes', () => {
  expect(valuesIn('<a.b c={d}><E /><f /></a.b>', '/x.tsx')).toBe('E Fragment React a d h');
});

test.each([
  ['const a = { b: [c.d, -1, `${e}`], f() { g() }, h: () => i() }', true],
  ['const a = new Map(), b = Symbol.for("b"), c = /* @__PURE__ */ make()', true],
  ['class A extends B { c = d(); constructor(e = f()) { g() } }', true],
  ['enum A { B = 1 << 2 }', true],
  ['const a = make()', false],
  ['const a = new Map([[b(), 1]])', false],
  ['const a = await b', false],
  ['let a = b++', false],
  ['class A extends mixin(B) {}', false],
  ['class A { static b = c() }', false],
  ['class A { static { b.c = 1 } }', false],
])('%s is pure: %s', (code, pure) => {
  expect(statementOf(code).pure).toBe(pure);
});

test('spans take in decorators, and count UTF-16 units', () => {
  const declaration = '@A("é😀") export class B { @C() d() {} }';
  const text = `// ü😀\n${declaration}`;
  const { span, members } = statementOf(text);
  expect(text.slice(span.start, span.end)).toBe(declaration);
  expect(text.slice(members[0].span.start, members[0].span.end)).toBe('@C() d() {}');
});

test('an annotation is known by its import', () => {
  expect(statementOf("import { annotation as a } from 'prewire'; const B = a(() => [])").kind).toBe(
    'annotation',
  );
  expect(statementOf("import * as p from 'prewire'; const B = p.annotation(() => [])").kind).toBe(
    'annotation',
  );
  expect(statementOf("import { annotation } from 'other'; const B = annotation(() => [])").kind).toBe(
    'const',
  );
});
