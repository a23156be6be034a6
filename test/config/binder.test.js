import { stringify } from 'yaml';
import { describe, expect, test } from 'vitest';
import { instantiate } from '../../dist/compiler/binding/instantiate.js';
import { parseJson } from '../../dist/compiler/environment/formats/json.js';
import { parseProperties } from '../../dist/compiler/environment/formats/properties.js';
import { parseYaml } from '../../dist/compiler/environment/formats/yaml.js';
import * as config from '../../dist/runtime/config/index.js';
import { createRandom } from '../support/random.js';
import { startWith } from './support.js';

const {
  anyShape,
  applyProperties,
  asNumber,
  asText,
  listOf,
  mapOf,
  objectOf,
  recordOf,
  recursiveShape,
  setOf,
} = config;

/** Binds the key `k.v`, whose initial value is `initial`. */
function bind(shape, baked, options, initial) {
  const root = objectOf([['v', 'v', shape, true]]);
  return applyProperties(startWith(baked, options).sources(), 'k', root, { v: initial }).v;
}

const server = objectOf([
  ['hostName', 'host-name', asText],
  ['port', 'port', asNumber, true],
]);

describe('lists', () => {
  test('the highest source supplies all, the fields of elements too', () => {
    const baked = { 'k.v[0].host-name': 'a', 'k.v[0].port': '1', 'k.v[1].host-name': 'b' };
    expect(bind(listOf(server), baked, { env: { K_V_0_HOST_NAME: 'c' } })).toEqual([{ hostName: 'c' }]);
  });

  test('a comma string beats indexes in one source', () => {
    expect(bind(setOf(asNumber), { 'k.v[0]': '9', 'k.v': '1, ${x:2},1' })).toEqual(new Set([1, 2]));
  });

  test('a gap fails, however large', () => {
    expect(() => bind(listOf(asText), { 'k.v[0]': 'a', 'k.v[99999999999999]': 'b' })).toThrow(
      'k.v: has the index 99999999999999, but no item 1 (from baked; set K_V_1)',
    );
  });
});

describe('maps', () => {
  test('scalars keep dotted keys whole, and merge over a copy of the initial entries', () => {
    const initial = Object.freeze({ kept: 'x' });
    const baked = { 'k.v.a.B': '1', 'k.v[/p.q]': '2', 'k.v.Up': '3', 'k.v.up': '4' };
    expect(bind(recordOf(asText), baked, {}, initial)).toEqual({
      kept: 'x',
      'a.B': '1',
      '/p.q': '2',
      Up: '3',
      up: '4',
    });
  });

  test('a variable sets the entry that a file spells otherwise', () => {
    const env = { K_V_MY_DB_PORT: '2', K_V_NEW_HOSTNAME: 'n' };
    expect(bind(mapOf(server), { 'k.v.my-db.hostName': 'h' }, { env })).toEqual(
      new Map([
        ['my-db', { hostName: 'h', port: 2 }],
        ['new', { hostName: 'n' }],
      ]),
    );
    expect(bind(recordOf(asText), { 'k.v.Team': 'a' }, { env: { K_V_TEAM: 'b' } })).toEqual({ Team: 'b' });
  });

  test('__proto__ and constructor are entries like any other', () => {
    const bound = bind(anyShape(), { 'k.v.__proto__.x': '1', 'k.v.constructor.prototype.x': '2' });
    expect(JSON.stringify(bound)).toBe('{"__proto__":{"x":"1"},"constructor":{"prototype":{"x":"2"}}}');
    expect([{}.x, bound.x]).toEqual([undefined, undefined]);
  });
});

test('an optional object is absent until a key mentions it', () => {
  expect(bind(server, {})).toBeUndefined();
  expect(() => bind(server, { 'k.v.port': '1' })).toThrow(
    'k.v.host-name: is not set (set K_V_HOST_NAME or K_V_HOSTNAME)',
  );
});

test('blank text leaves a number as it was', () => {
  expect([bind(asNumber, { 'k.v': ' ' }, {}, 5), bind(asText, { 'k.v': '' }, {}, 'x')]).toEqual([5, '']);
});

test('a recursive shape goes as deep as the keys, up to the limit', () => {
  const chain = recursiveShape((self) =>
    objectOf([
      ['n', 'n', asNumber, true],
      ['next', 'next', self, true],
    ]),
  );
  expect(bind(chain, { 'k.v.next.next.n': '1' })).toEqual({ next: { next: { n: 1 } } });
  expect(() => bind(chain, {}, { args: [`--k.v${'.next'.repeat(5000)}.n=1`] })).toThrow(/limit of 64/);
});

test.each([
  [{ 'k.v': '${db.password}', 'db.password': 'hunter' }],
  [{ 'k.v': 'pg://ada:hunter@host' }],
  [{ 'k.v': 'pg://ada:hunter,hunter@host' }],
  [{ 'k.v': 'Server=a;Password=hunter' }],
  [{ 'k.v': '${API_TOKEN:hunter}' }],
])('an error hides the secret in %j', (baked) => {
  for (const shape of [asNumber, listOf(asNumber)]) {
    expect(() => bind(shape, baked)).toThrow(/^(?!.*hunter).*k\.v: .*\*{6}/s);
  }
});

describe('the same settings in every format', () => {
  const WORDS = ['maxSize', 'url', 'replyTo', 'pool', 's3Bucket', 'items'];
  const scalar = (converter, generate) => ({
    shape: { kind: 'scalar', choices: [], converters: [converter] },
    generate,
  });
  const some = (random, items) => random.shuffle(items).slice(0, 1 + random.int(3));
  const kebab = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

  /** A shape, and a function that makes values of it. */
  function randomType(random, depth) {
    const kind =
      depth === 0
        ? 'object'
        : depth > 3
          ? 'scalar'
          : random.pick(['scalar', 'scalar', 'object', 'listOf', 'recordOf']);
    if (kind === 'scalar') {
      const text = () =>
        Array.from({ length: random.int(6) }, () =>
          random.pick([...' a0,:=#!\\"\'\n\té世{}[*&', 'null']),
        ).join('');
      return random.pick([
        scalar('asText', text),
        scalar('asNumber', () => (random.int(2000) - 1000) / 8),
        scalar('asBoolean', () => random.chance(0.5)),
      ]);
    }
    if (kind === 'object') {
      const types = some(random, WORDS).map((name) => [name, randomType(random, depth + 1)]);
      const fields = types.map(([name, { shape }]) => ({
        name,
        segment: kebab(name),
        shape,
        optional: false,
      }));
      return {
        shape: { kind, fields },
        generate: () => Object.fromEntries(types.map(([name, type]) => [name, type.generate()])),
      };
    }
    const { shape: element, generate } = randomType(random, depth + 1);
    const list = () => Array.from({ length: random.int(4) }, generate);
    const record = () =>
      Object.fromEntries(some(random, ['east', 'west', 'x1']).map((name) => [name, generate()]));
    return { shape: { kind, element }, generate: kind === 'listOf' ? list : record };
  }

  function leavesOf(value, path) {
    if (typeof value !== 'object') return [[path, String(value)]];
    const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
    return entries.length === 0
      ? [[path, '']]
      : entries.flatMap(([step, child]) => leavesOf(child, [...path, step]));
  }

  test('bind equal objects', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = createRandom(seed);
      const { shape, generate } = randomType(random, 0);
      const value = generate();
      const leaves = leavesOf(value, ['app']);
      const keyOf = (path) =>
        path
          .map((step) => (typeof step === 'number' ? `[${step}]` : `.${kebab(step)}`))
          .join('')
          .slice(1);
      const variableOf = (path) =>
        path
          .map((step) => (seed % 2 ? kebab(String(step)) : step))
          .join('_')
          .replaceAll('-', '_')
          .toUpperCase();
      const escape = (text) => text.replace(/[\\ ]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t');
      const file = (parse, text) =>
        startWith(
          Object.fromEntries(
            parse(text, 'f')
              .flat()
              .map((entry) => [entry.key, entry.value]),
          ),
        );
      const environments = {
        properties: file(
          parseProperties,
          leaves.map(([path, text]) => `${keyOf(path)}=${escape(text)}`).join('\n'),
        ),
        yaml: file(parseYaml, stringify({ app: value }, { blockQuote: false })),
        json: file(parseJson, JSON.stringify({ app: value })),
        variables: startWith(
          {},
          { env: Object.fromEntries(leaves.map(([path, text]) => [variableOf(path), text])) },
        ),
        arguments: startWith({}, { args: leaves.map(([path, text]) => `--${keyOf(path)}=${text}`) }),
        inline: startWith({}, { env: { PREWIRE_APPLICATION_JSON: JSON.stringify({ app: value }) } }),
      };
      for (const [format, environment] of Object.entries(environments)) {
        expect(
          applyProperties(environment.sources(), 'app', instantiate(shape), {}),
          `seed ${seed}, ${format}`,
        ).toEqual(value);
      }
    }
  });
});
