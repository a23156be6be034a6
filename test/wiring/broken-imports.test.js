import { expect, test } from 'vitest';
import { MAIN, problemsOf } from './support.js';

const using = (from, text) =>
  problemsOf({
    'src/main.ts': `import { X } from '${from}';\n${text}\n${MAIN}`,
    'src/other.ts': 'export class Y {}',
  });

test.each([
  ['./gone', '@Configuration() @Import(X) class C {}'],
  ['./gone', '@Service(X.name) class A {} @Service() @DependsOn(X) class B {}'],
  ['./gone', 'const Mine = annotation(() => [X()]); @Mine() class A {}'],
  ['gone', '@Configuration() @Import(X) class C {}'],
])('an import from %s is the one error of %s', (from, text) => {
  expect(using(from, text)).toEqual([`main.ts:1 unresolved-import: cannot find '${from}'`]);
});

test('the types that come through one broken import are one error', () => {
  const text =
    '@Service() class A { constructor(x: X) {} }\n@Service() @DependsOn(X) class B { constructor(x: X) {} }';
  expect(using('./gone', text)).toEqual([
    "main.ts:2 unresolvable-type: cannot follow the type X: './gone' cannot be found",
  ]);
});

test('a name that the file does not export is a mistake of the import', () => {
  expect(using('./other', '@Configuration() @Import(X) class C {}')).toEqual([
    "main.ts:2 unresolved-import: './other' exports no X",
  ]);
});
