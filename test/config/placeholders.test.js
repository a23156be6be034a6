import { expect, test } from 'vitest';
import { createRandom } from '../support/random.js';
import { startWith } from './support.js';

const values = {
  a: '1',
  empty: '',
  ref: '${a}',
  'n.1': 'one',
  'x:y': 'whole',
  loop: '${back}',
  back: '${loop}',
};
const resolve = (template) => startWith(values).resolve(template);

test.each([
  ['${a}${ref}', '11'],
  ['${n.${ref}}', 'one'],
  ['${none:b:c}', 'b:c'],
  ['${none:${other:${a}}}', '1'],
  ['${a:${none}}', '1'],
  ['[${empty:x}]', '[]'],
  ['${x:y}', 'whole'],
  ['${x\\:y:z}', 'whole'],
  ['${none:{"a":{}}}', '{"a":{}}'],
  ['${open ${a}', '${open 1'],
  ['\\${a} \\\\${a} \\a', '${a} \\${a} \\a'],
  ['$& $1 $ {a}', '$& $1 $ {a}'],
])('%s gives %s', (template, expected) => expect(resolve(template)).toBe(expected));

test('what is unresolved or circular fails', () => {
  expect(() => resolve('${none}')).toThrow('invalid-config: ${none} has no value');
  expect(() => resolve('${loop:x}')).toThrow('cycle: loop -> back -> loop');
});

test.each([
  ['doubling text', 'xxxxxxxx', (n) => `\${k${n}}\${k${n}}`, 40],
  ['doubling nothing', '', (n) => `\${k${n}}\${k${n}}`, 40],
  ['a long chain', 'x', (n) => `\${k${n}}`, 5000],
])('%s is refused', (_, first, next, count) => {
  const chain = Array.from({ length: count }, (_, n) => [`k${n + 1}`, next(n)]);
  expect(() => startWith({ k0: first, ...Object.fromEntries(chain) }).get(`k${count}`)).toThrow(
    /the limit of/,
  );
});

test('deep and unclosed placeholders are refused', () => {
  expect(() => resolve(`${'${n:'.repeat(500)}${'}'.repeat(500)}`)).toThrow(/the limit of/);
  expect(() => resolve('${'.repeat(200_000))).toThrow(/the limit of/);
});

test('a failure shows no part of a secret', () => {
  const environment = startWith({ 'db.password': 'ab${hunter}cd', token: 'hunter', named: '${n.${token}}' });
  for (const key of ['db.password', 'named']) expect(() => environment.get(key)).toThrow(/\$\{\*{6}\} in /);
});

test('random values', () => {
  const environment = startWith();
  expect(environment.resolve('${random.uuid} ${random.value} ${random.long}')).toMatch(
    /^[\da-f-]{36} [\da-f]{32} -?\d+$/,
  );
  const drawn = (key) => new Set(Array.from({ length: 200 }, () => environment.get(key)));
  expect(drawn('random.int[-1,2]')).toEqual(new Set(['-1', '0', '1']));
  expect(drawn('random.int(2)')).toEqual(new Set(['0', '1']));
});

test('any text resolves or fails with invalid-config, and comes through whole when escaped', () => {
  const pieces = ['${', '${', '}', '}', '{', '$', ':', '\\', 'a', 'ref', 'loop', 'none', '.', '[', ']', 'é'];
  const environment = startWith(values);
  for (let seed = 0; seed < 3000; seed++) {
    const random = createRandom(seed);
    const text = Array.from({ length: random.int(12) }, () => random.pick(pieces)).join('');
    let outcome;
    try {
      outcome = typeof environment.resolve(text);
    } catch (thrown) {
      outcome = thrown.code;
    }
    expect(outcome, text).toMatch(/^(string|invalid-config)$/);
    expect(environment.resolve(text.split('${').join('\\${'))).toBe(text);
  }
});
