import { describe, expect, test } from 'vitest';
import { parseJson } from '../../dist/compiler/environment/formats/json.js';
import { parseProperties } from '../../dist/compiler/environment/formats/properties.js';
import { parseYaml } from '../../dist/compiler/environment/formats/yaml.js';
import { createRandom } from '../support/random.js';
import { bakedValues, diagnosticOf } from './support.js';

const fromProperties = (text) => bakedValues({ 'application.properties': text });
const fromYaml = (text) => bakedValues({ 'application.yml': text });
const fromJson = (text) => bakedValues({ 'application.json': text });

describe('.properties', () => {
  test.each([
    ['a=1\nb : 2\nc 3\nd\n  e==5', { a: '1', b: '2', c: '3', d: '', e: '=5' }],
    ['a=  x  \n# no\n  ! no\nb=1 # yes', { a: 'x  ', b: '1 # yes' }],
    ['a=one,\\\n    two\\\r\n\tthree\nb=\\', { a: 'one,twothree', b: '' }],
    ['# a comment does not go on \\\na=1', { a: '1' }],
    ['a\\ b\\=c=\\t\\u00e9\\q\\\\${x}', { 'a b=c': '\téq\\${x}' }],
    ['a=1\na=2', { a: '2' }],
    ['k[]=a, b', { 'k[0]': 'a', 'k[1]': 'b' }],
  ])('%j', (text, expected) => expect(fromProperties(text)).toEqual(expected));

  test('#--- splits documents, unless it is indented or beside a comment', () => {
    const count = (text) => parseProperties(text, 'f').length;
    expect(
      ['a=1\n#---\nb=2', 'a=1\n!--- \nb=2', '! c\n#---\nb=2', 'a=1\r\n#---\r\n\r\n# c'].map(count),
    ).toEqual([2, 2, 2, 2]);
    expect(['a=1\n #---\nb=2', '# c\n#---\nb=2', '#---\n# c', '#----\nb=2'].map(count)).toEqual([1, 1, 1, 1]);
  });
});

describe('YAML', () => {
  test('a scalar keeps its text, and what is empty is an empty text', () => {
    expect(fromYaml('a: 1.10\nb: 007\nc: on\nd: ~\ne: []\nf:\ng: "null"\nh: 2030-01-01\n1.0: 0x1F')).toEqual({
      a: '1.10',
      b: '007',
      c: 'on',
      d: '',
      e: '',
      f: '',
      g: 'null',
      h: '2030-01-01',
      '1.0': '0x1F',
    });
  });

  test('aliases, merges and bracketed keys', () => {
    const text = 'base: &b { x: 1, y: 2 }\nown: { y: 3, <<: *b }\nlist: [*b]\nm: { "[a.b]": 4 }';
    expect(fromYaml(text)).toMatchObject({ 'own.x': '1', 'own.y': '3', 'list[0].y': '2', 'm[a.b]': '4' });
  });
});

test('JSON keeps the digits of numbers', () => {
  expect(fromJson('{"a": {"b": [1.10, 12345678901234567890, null, {}]}, "__proto__": {"x": true}}')).toEqual({
    'a.b[0]': '1.10',
    'a.b[1]': '12345678901234567890',
    'a.b[2]': '',
    'a.b[3]': '',
    '__proto__.x': 'true',
  });
});

describe('a file as people save it', () => {
  const texts = {
    'application.properties': 'k.a=Grüße\n\nk.b=x\\\n  y\n',
    'application.yml': 'k:\n  a: Grüße\n\n  b: |-\n    xy\n',
    'application.json': '{\n"k": {"a": "Grüße",\n\n"b": "xy"}}\n',
  };
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const savers = {
    BOM: (text) => `\uFEFF${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
    'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
    'UTF-16 with no BOM': utf16,
    'UTF-32': (text) =>
      new Uint8Array(Uint32Array.from([...`\uFEFF${text}`], (c) => c.codePointAt(0)).buffer),
  };

  test.each(Object.keys(savers))('%s', (saver) => {
    for (const [name, text] of Object.entries(texts)) {
      expect(bakedValues({ [name]: savers[saver](text) })).toEqual({ 'k.a': 'Grüße', 'k.b': 'xy' });
    }
  });

  test('ISO-8859-1 is for .properties only', () => {
    expect(fromProperties(Buffer.from('a=café', 'latin1'))).toEqual({ a: 'café' });
    expect(diagnosticOf(() => fromYaml(Buffer.from('a: 1\nb: café', 'latin1')))).toBe(
      'application.yml:2 config-syntax: this is not valid UTF-8',
    );
  });
});

describe('bad files', () => {
  const bomb = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
  const mergeBomb = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} {<<: [*a${n}, *a${n}]}`);

  test.each([
    ['a malformed escape', fromProperties, 'a=1\nb=C:\\users', /:2 config-syntax: \\u is not/],
    ['a key of many parts', fromProperties, `${'a.'.repeat(100)}a=1`, /:1 limit-exceeded/],
    ['a large file', fromProperties, `a=${'x'.repeat(3 << 20)}`, /limit-exceeded: .*2 MB/],
    ['a binary file', fromProperties, 'ab=1\n\0\0', /:2 config-syntax: .*NUL/],
    ['a duplicate key', fromYaml, 'a: 1\nb: 2\na: 3', /:3 config-syntax: the key 'a' is set twice/],
    ['an open quote', fromYaml, 'a: 1\nb: "x\nc: 2\n', /:2 config-syntax: missing closing/],
    ['a tab', fromYaml, 'a:\n\tb: 1', /:2 config-syntax: tabs/],
    ['properties in YAML', fromYaml, 'a=1', /:1 config-syntax: a document must be a mapping/],
    ['a tag', fromYaml, 'password: !hunter2', /:1 config-syntax: this tag is unknown$/],
    ['a lost alias', fromYaml, 'password: *hunter2', /:1 config-syntax: this alias has no anchor$/],
    ['an alias bomb', fromYaml, `a0: &a0 x\n${bomb.join('\n')}`, /limit-exceeded/],
    ['a merge bomb', fromYaml, `a0: &a0 {}\n${mergeBomb.join('\n')}`, /limit-exceeded/],
    ['an alias to itself', fromYaml, 'a: &a { b: *a }', /limit-exceeded/],
    ['deep YAML', fromYaml, `a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /limit-exceeded/],
    ['a trailing comma', fromJson, '{\n"a": 1,\n}', /:3 config-syntax: this is not JSON/],
    ['a JSON array', fromJson, '[]', /:1 config-syntax: the file must hold one object/],
    ['a duplicate in JSON', fromJson, '{"a": 1,\n"a": 2}', /:2 config-syntax: the key 'a' is set twice/],
    ['deep JSON', fromJson, `{"a": ${'['.repeat(100_000)}`, /limit-exceeded/],
  ])('%s', (_, read, text, expected) => expect(diagnosticOf(() => read(text))).toMatch(expected));

  test.each(Object.entries({ parseProperties, parseYaml, parseJson }))(
    '%s gives entries or a diagnostic for any text',
    (_, parse) => {
      const pieces = [
        ...'ab=:\\\n\n\r\t #!-[]{}",.&*|>?u0é',
        ': ',
        '- ',
        '#---',
        '---\n',
        '<<',
        '"a"',
        '&a ',
        '*a',
        '{"a":',
      ];
      const outcomes = new Set();
      for (let seed = 0; seed < 3000; seed++) {
        const random = createRandom(seed);
        const text = Array.from({ length: random.int(20) }, () => random.pick(pieces)).join('');
        try {
          for (const { key, value, location } of parse(text, 'f').flat()) {
            expect([typeof key, typeof value, location.end <= text.length], text).toEqual([
              'string',
              'string',
              true,
            ]);
          }
          outcomes.add('entries');
        } catch (thrown) {
          expect(thrown.diagnostic?.code, `${JSON.stringify(text)}: ${thrown.stack}`).toMatch(
            /config-syntax|limit-exceeded/,
          );
          outcomes.add('diagnostic');
        }
      }
      expect(outcomes.size).toBe(2);
    },
  );
});
