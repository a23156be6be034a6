import { inspect } from 'node:util';
import { expect, test, vi } from 'vitest';
import { configurable, createEnvironment } from '../../dist/runtime/config/index.js';
import { startWith } from './support.js';

test('only a canonical key finds other spellings', () => {
  const environment = startWith({ 'a.fooBar': 'camel', 'größe.x': '1', 'grüße.x': '2', 'm[A.b]': 'exact' });
  expect(['a.foo-bar', 'a.fooBar', 'a.foo_bar', 'afoo.bar'].map(environment.get)).toEqual([
    'camel',
    'camel',
    undefined,
    undefined,
  ]);
  expect(['größe.x', 'm[A.b]', 'm[a.b]'].map(environment.get)).toEqual(['1', 'exact', undefined]);
});

test('environment variables', () => {
  const env = { A_THEB: 'joined', A_THE_B: 'split', c_the_d: 'lower', L_0_X: 'item', BUCKET: {} };
  const { get } = startWith({ url: '${URL:default}' }, { env });
  expect(['a.the-b', 'c.the-d', 'l[0].x', 'A_THE_B', 'url'].map(get)).toEqual([
    'joined',
    'lower',
    'item',
    'split',
    'default',
  ]);
  expect(['bucket', 'constructor', '__proto__'].map(get)).toEqual([undefined, undefined, undefined]);
});

test('arguments', () => {
  const { get } = startWith({}, { args: ['--a=1', '--a=2=3', '--bare', 'x', '-b=1', '--=1', '--', '--c=1'] });
  expect(['a', 'bare', 'b', 'c'].map(get)).toEqual(['1,2=3', '', undefined, undefined]);
});

test('PREWIRE_APPLICATION_JSON keeps digits, and its nulls hide nothing', () => {
  const env = { PREWIRE_APPLICATION_JSON: '{"a": {"v": 1.10, "s": "\\"1", "n": null, "l": [true]}}' };
  expect(['a.v', 'a.s', 'a.n', 'a.l[0]'].map(startWith({ 'a.n': 'baked' }, { env }).get)).toEqual([
    '1.10',
    '"1',
    'baked',
    'true',
  ]);
});

test.each([
  ['{"password": hunter}', /JSON in environment variable PREWIRE_APPLICATION_JSON does not parse$/],
  ['[1]', /is not an object/],
  [`${'{"a":'.repeat(100)}1${'}'.repeat(100)}`, /limit of 64/],
])('bad PREWIRE_APPLICATION_JSON %#', (text, expected) => {
  expect(() => startWith({}, { env: { PREWIRE_APPLICATION_JSON: text } })).toThrow(expected);
});

test('profiles: includes first, then the highest list, with groups depth first', () => {
  const baked = {
    'prewire.profiles.active': 'lost',
    'prewire.profiles.include': 'base',
    'prewire.profiles.group.a': 'b,d',
    'prewire.profiles.group.b[0]': 'c',
    'prewire.profiles.group.c': 'a',
  };
  const env = { PREWIRE_PROFILES_ACTIVE: 'a, e', PREWIRE_PROFILES_INCLUDE: 'first' };
  expect(startWith(baked, { env }).activeProfiles).toEqual(['first', 'base', 'a', 'b', 'c', 'd', 'e']);
});

test('a post-processor adds sources at both ends', () => {
  const environment = startWith({ b: 'baked' }, { properties: { a: 'option' } });
  const view = configurable(environment);
  view.addFirst('vault', { a: 1, 'prewire.profiles.active': 'p' });
  view.addLast('defaults', { b: 'last', c: false });
  expect([environment.resolve('${a} ${b} ${c}'), view.get('a'), view.activeProfiles]).toEqual([
    '1 baked false',
    '1',
    ['p'],
  ]);
});

test('it needs no process, and logging it shows no value', () => {
  vi.stubGlobal('process', undefined);
  let environment;
  try {
    environment = createEnvironment({ properties: { password: 'hunter' } });
  } finally {
    vi.unstubAllGlobals();
  }
  expect([environment.get('password'), environment.get('path')]).toEqual(['hunter', undefined]);
  expect(inspect(environment, { depth: 9 }) + JSON.stringify(environment)).not.toContain('hunter');
});
