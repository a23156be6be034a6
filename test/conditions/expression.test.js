import { expect, test } from 'vitest';
import { evaluateExpression } from '../../dist/compiler/conditions/expression/evaluate.js';
import { createRandom } from '../support/random.js';

test.each([
  ['TRUE', true],
  [' #{ false } ', false],
  ['null', false],
  ['1 + 2 * 3 == 7', true],
  ['(1 + 2) * 3 eq 9.0', true],
  ['7 / 2 == 3 and 7.0 / 2 == 3.5 AND 7 mod 2 == 1', true],
  ['10 - 3 - 2 == 5', true],
  ['-1 lt +1 && 1e3 ge 1000L && 0x10 == 16', true],
  ['9007199254740993 == 9007199254740992', false],
  ['true or false and false', true],
  ['not true || !false', true],
  [`'it''s' == "it's"`, true],
  [`'}' != '#{'`, true],
  [`'a' + 1 == 'a1'`, true],
  [`'a' < 'b' and 'b' >= 'b' and null < 0`, true],
  [`'1' == 1`, false],
  [`'true' and 'on'`, true],
  ['false and 1 / 0 == 1', false],
  [`('' ?: 'x') == 'x' ? true : false`, true],
  [`' EU '.trim().equalsIgnoreCase('eu') and !''.contains('x') and 'ab'.length() == 2`, true],
])('%s is %s', (text, value) => {
  expect(evaluateExpression(text)).toEqual({ value });
});

test.each([
  ['', 'expected a value at character 1'],
  ['#{1 + }', 'expected a value at character 7'],
  ['(true', "expected ')' at character 6"],
  ['1 < 2 < 3', 'expected an operator at character 7'],
  [`hunter2 == 'x'`, 'expected a value but found text without quotes at character 1'],
  [`'hunter2`, 'a string is not closed at character 1'],
  [`'hunter2'`, 'the result is a string, not a boolean'],
  [`'hunter2' > 1`, 'cannot compare a string with a number at character 11'],
  [`'hunter2' or true`, 'expected a boolean but found a string at character 11'],
  ['1 / 0 == 1', 'division by zero at character 3'],
  ['true or 1 = 1', 'unexpected character at character 11'],
])('%s fails', (text, error) => {
  expect(evaluateExpression(text)).toEqual({ error });
});

test('only the listed methods exist', () => {
  expect(evaluateExpression(`'a'.constructor('x')`).error).toMatch(/^expected a method of strings/);
});

test('depth and length are limited, and a long chain is not deep', () => {
  const nested = (depth) => `${'('.repeat(depth)}true${')'.repeat(depth)}`;
  expect(evaluateExpression(nested(100))).toEqual({ value: true });
  expect(evaluateExpression(nested(101)).error).toMatch(/deeper than 100/);
  expect(evaluateExpression(`${'!'.repeat(9000)}true`).error).toMatch(/deeper than 100/);
  expect(evaluateExpression(`${'1+'.repeat(4990)}1 == 4991`)).toEqual({ value: true });
  expect(evaluateExpression(`${'1+'.repeat(5000)}1`).error).toMatch(/longer than 10000/);
});

test('any text gives a value or an error that quotes none of it', () => {
  const random = createRandom(1);
  const operands = ['true', 'False', 'null', '0', '42', '1.5', '1e999', "'s3cr3t'", "''"];
  const operators = ['and', '||', '==', 'ne', '<', 'ge', '+', '-', '*', '/', '%', '?:'];
  const noise = [...`()!?:.'"\\#{}$\n\0é😀`, '#{', 's3cr3t', '0x', '\ud800', '.trim()', '.equals('];
  const counts = { value: 0, error: 0 };
  for (let round = 0; round < 5000; round++) {
    const parts = Array.from({ length: random.int(8) }, (_, index) =>
      random.pick(random.chance(0.2) ? noise : index % 2 ? operators : operands),
    );
    const text = parts.join(random.chance(0.8) ? ' ' : '');
    const result = evaluateExpression(text);
    counts[Object.keys(result).join()] += 1;
    if ('value' in result) expect(result.value, text).toBeTypeOf('boolean');
    else expect(result.error, text).not.toMatch(/s3cr3t|^$/);
  }
  expect(counts.value).toBeGreaterThan(200);
  expect(counts.value + counts.error).toBe(5000);
});
