import { describe, expect, test } from 'vitest';
import { error, startOf, warning } from '../../dist/compiler/diagnostics/diagnostic.js';
import { locateDiagnostics } from '../../dist/compiler/diagnostics/locate.js';
import { renderDiagnostics } from '../../dist/compiler/diagnostics/render.js';
import { createRandom } from '../support/random.js';

const textsOf = (files) => ({ root: '/app', textOf: (file) => files[file.slice('/app/'.length)] });

function at(name, text, part) {
  const start = text.lastIndexOf(part);
  return { file: `/app/${name}`, start, end: start + part.length };
}

/** The quoted line and its carets, for a diagnostic at `part`. */
function quoted(text, part, name = 'a.ts') {
  const diagnostic = error('syntax-error', at(name, text, part), 'wrong');
  return renderDiagnostics([diagnostic], textsOf({ [name]: text }))
    .split('\n')
    .slice(1);
}

test('a diagnostic has its place, the source line, notes and a remedy', () => {
  const files = {
    'src/checkout.ts': `${'\n'.repeat(7)}  constructor(private gateway: PaymentGateway) {}\n`,
    'src/stripe.ts': '\n\n\n\nclass StripeGateway {}',
  };
  const location = at('src/checkout.ts', files['src/checkout.ts'], 'private gateway: PaymentGateway');
  const diagnostic = error('missing-bean', location, 'no bean of type PaymentGateway', {
    notes: [
      'needed by checkout',
      { text: 'StripeGateway ({at}) is off', location: at('src/stripe.ts', files['src/stripe.ts'], 'class') },
    ],
    help: 'declare one',
  });
  expect(renderDiagnostics([diagnostic], textsOf(files)).split('\n')).toEqual([
    'src/checkout.ts:8:15 error[missing-bean]: no bean of type PaymentGateway',
    '  8 |   constructor(private gateway: PaymentGateway) {}',
    '    |               ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^',
    '  needed by checkout',
    '  StripeGateway (src/stripe.ts:5) is off',
    '  help: declare one',
  ]);
});

test('diagnostics are sorted by file, then by position', () => {
  const text = 'one\ntwo\n';
  const places = [at('b.ts', text, 'one'), at('a.ts', text, 'two'), at('a.ts', text, 'one')];
  const diagnostics = places.map((place) => warning('suspicious-code', place, 'odd'));
  const located = locateDiagnostics(diagnostics, textsOf({ 'a.ts': text, 'b.ts': text }));
  expect(located.map(({ path, line }) => `${path}:${line}`)).toEqual(['a.ts:1', 'a.ts:2', 'b.ts:1']);
});

test('a diagnostic about a whole file quotes nothing', () => {
  const diagnostic = error('missing-entry', startOf('/app/a.ts'), 'gone');
  expect(renderDiagnostics([diagnostic], textsOf({}))).toBe('a.ts:1:1 error[missing-entry]: gone');
});

test('colour is added only on request', () => {
  const diagnostics = [error('missing-entry', startOf('/app/a.ts'), 'gone')];
  expect(renderDiagnostics(diagnostics, textsOf({}), true)).toContain('\x1b[31merror[missing-entry]');
});

test.each([
  ['tabs', '\tlet\tbad;', ['  1 |     let    bad;', '    |            ^^^']],
  ['CRLF', 'a;\r\nlet bad\r\n', ['  2 | let bad', '    |     ^^^']],
  ['wide characters', '"日本😀" bad', ['  1 | "日本😀" bad', '    |          ^^^']],
  ['control characters', '"\x1b[2J" bad', ['  1 | "\ufffd[2J" bad', '    |        ^^^']],
])('carets line up after %s', (_, text, expected) => {
  expect(quoted(text, 'bad')).toEqual(expected);
});

test('a span over several lines is marked to the end of its first', () => {
  expect(quoted('a(b,\n  c)', 'b,\n  c')).toEqual(['  1 | a(b,', '    |   ^^']);
});

test('the carets stand under the marked text in any line, however long', () => {
  const random = createRandom(1);
  const filler = () =>
    Array.from({ length: random.int(400) }, () => random.pick(['x', ' ', '\t', 'é'])).join('');
  for (let round = 0; round < 200; round++) {
    const [line, carets] = quoted(`${filler()}MARK${filler()}`, 'MARK');
    expect(line.slice(carets.indexOf('^'), carets.length)).toBe('MARK');
    expect(line.replaceAll(' ', '').length).toBeLessThan(170);
  }
});

describe('a line of a configuration file', () => {
  test.each([
    ['a.properties', 'db.password=hunter2\\u12'],
    ['a.properties', 'db.password hunter2'],
    ['a.properties', 'api.key=abc\\\n  def\\\nhunter2'],
    ['a.yml', 'db:\n  PASSWORD: "hunter2'],
    ['a.yml', 'db: { user: a, apiToken: hunter2'],
    ['a.yml', 'private-key: |\n  abc\n\n  hunter2'],
    ['a.yml', 'secrets:\n  stripe:\n    live: hunter2'],
    ['a.yml', 'tokens:\n- abc\n- hunter2'],
    ['a.yml', 'url: postgres://me:hunter2@db/shop'],
    ['a.yml', 'url: postgres://me:a@hunter2@db/shop'],
    ['a.yml', 'url: https://hunter2-token:x@host/'],
    ['a.json', '{"db":{"client_secret":"hunter2",}}'],
    ['a.json', `{"secret":"${'x'.repeat(500)}hunter2"}`],
  ])('hides the secret in %s: %j', (name, text) => {
    const [line, carets] = quoted(text, 'hunter2', name);
    expect(line).not.toContain('hunter2');
    expect(line.slice(carets.indexOf('^'), carets.length)).toBe('******');
  });

  test('keeps the key, the rest of a URL, and other values', () => {
    expect(quoted('db.password = x', 'db', 'a.properties')[0]).toBe('  1 | db.password = ******');
    expect(quoted('url: pg://me:x@db/shop', 'shop', 'a.yml')[0]).toBe('  1 | url: pg://******@db/shop');
    expect(quoted('db:\n  password: x\n  port: [1', '[1', 'a.yml')[0]).toBe('  3 |   port: [1');
  });

  test('is told from a line of code', () => {
    expect(quoted('constructor(token: Token) {}', 'Token')[0]).toContain('token: Token');
  });
});
