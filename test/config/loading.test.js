import { describe, expect, test } from 'vitest';
import { matchesProfiles } from '../../dist/compiler/environment/profile-expression.js';
import { createRandom } from '../support/random.js';
import { at, bakedValues, diagnosticOf, openBuild } from './support.js';

const ranking = (files, settings) =>
  openBuild(files, settings)
    .environment.state()
    .documents.map(({ source }) => source.name);
const eachSetting = (...names) =>
  Object.fromEntries(names.map((name) => [name, name.endsWith('properties') ? 'a=1' : '{"a": 1}']));

test("flags, then each profile's files, then plain files", () => {
  const names = [
    'application-b.yml',
    'config/application-a.yml',
    'application-a.yml',
    'config/application.json',
    'application.properties',
    'application.yml',
    'application.yaml',
  ];
  const files = eachSetting(...names, 'application-default.yml');
  expect(ranking(files, { profiles: ['a', 'b'], set: { a: '2' } })).toEqual(['--profile', '--set', ...names]);
  expect(ranking(files)[0]).toBe('application-default.yml');
});

test('imports rank above their importer, with profile variants above plain ones, and load once', () => {
  const files = {
    ...eachSetting('a-p.yml', 'b.yml', 'more/application.json'),
    'application.yml': 'prewire.config.import: [file:a.yml, b.yml, "raw[.yaml]", more/, optional:none/]',
    'a.yml': 'prewire.config.import: application.yml,a.yml',
    raw: 'a: 1',
  };
  expect(ranking(files, { profiles: ['p'] })).toEqual([
    '--profile',
    'a-p.yml',
    'more/application.json',
    'raw',
    'b.yml',
    'a.yml',
    'application.yml',
  ]);
});

test('an imported file can name the profiles, and a placeholder in an import is frozen', () => {
  const { environment } = openBuild({
    'application.properties': 'prewire.config.import=${site:eu}.properties',
    'eu.properties': 'prewire.profiles.active=p',
    'application-p.yml': 'a: 1',
  });
  expect([environment.activeProfiles(), environment.peek('a', at), environment.frozenKeys()]).toEqual([
    ['p'],
    '1',
    ['site'],
  ]);
});

test("a choice outranks flags and files, and '' stands for not set", () => {
  const files = {
    'application.yml': 'a: file\nb: file\nprewire.profiles.active: p',
    'application-eu.yml': 'c: eu',
  };
  const chosen = (choice) => openBuild(files, { set: { a: 'flag' }, choice }).environment;
  expect(
    chosen({ a: 'x', b: '', 'prewire.profiles.active': 'prod,eu' }).resolve('${a} ${b:unset} ${c}', at),
  ).toBe('x unset eu');
  expect(chosen({ 'prewire.profiles.active': '' }).activeProfiles()).toEqual([]);
});

test('files that do not exist are watched too', () => {
  const { app, configuration } = openBuild({}, { profiles: ['p'] });
  expect(configuration.filesRead()).toEqual(
    expect.arrayContaining([app.path('application.yml'), app.path('config/application-p.json')]),
  );
});

test('a secret is masked by its key, through a placeholder, and in a URL', () => {
  const { environment } = openBuild({ 'application.yml': 'db.password: hunter\nplain: ${db.password}' });
  expect(['db.password', 'plain', 'x ${plain}'].map((key) => environment.show(key, 'hunter'))).toEqual(
    Array(3).fill('******'),
  );
  expect(environment.show('url', 'pg://ada:h/u@nter@host/db')).toBe('pg://******@host/db');
});

test.each([
  [
    { 'application.yml': 'a: 1\nprewire.config.import: gone.yml' },
    /^application.yml:2 missing-config: .*gone.yml/,
  ],
  [{ 'application.yml': 'prewire.config.import: a.toml' }, /invalid-location/],
  [{ 'application.yml': 'prewire.config.import: vault://x' }, /invalid-location: 'vault:'/],
  [{ 'application.yml': 'prewire.config.import: ${WHERE}' }, /unresolved-placeholder/],
  [{ 'application.yml': 'prewire.profiles.active: ../up' }, /invalid-profile: '..\/up'/],
  [{ 'application.yml': 'prewire.profiles: dev' }, /invalid-profile/],
  [{ 'application-default.yml': 'a: 1\nprewire.profiles.include: [x]' }, /default.yml:2 invalid-profile/],
  [{ 'application.yml': 'prewire.config.activate.on-profile: a & b | c' }, /invalid-profile: .*mixes/],
  [
    { 'application.yml': 'prewire.config.activate.on-profile: a\nprewire.profiles.active: a' },
    /:2 invalid-profile/,
  ],
  [{ 'application.yml/file': '' }, /unreadable-file/],
])('%j is refused', (files, expected) => expect(diagnosticOf(() => bakedValues(files))).toMatch(expected));

describe('profile expressions', () => {
  const holds = (expression) => matchesProfiles([expression], ['a', 'b'], at);

  test("Spring's grammar, with its leniency", () => {
    const truths = [
      'a',
      ' a & b ',
      'c | a',
      '!c',
      '!(a & c)',
      'a & (c | b)',
      '!!a',
      'a&b)',
      '(a',
      'a&&b',
      'a&',
      '(c)(a)',
    ];
    expect(truths.filter((expression) => !holds(expression))).toEqual([]);
    expect(['A', 'a b', '!a', 'a & !b', '!a | c', '!(c | a) & b'].filter(holds)).toEqual([]);
  });

  test.each(['', ' ', '!', '()', 'a & b | c', '!'.repeat(10_000)])('malformed %#', (expression) => {
    expect(diagnosticOf(() => matchesProfiles(['a', expression], ['a'], at))).toContain('invalid-profile');
  });

  test('any text gives a value or a diagnostic, and ! gives the opposite', () => {
    const outcomeOf = (expression) => {
      try {
        return holds(expression);
      } catch (thrown) {
        return thrown.diagnostic?.code;
      }
    };
    for (let seed = 0; seed < 2000; seed++) {
      const random = createRandom(seed);
      const text = Array.from({ length: random.int(9) }, () => random.pick([...'ac&|!() '])).join('');
      const outcome = outcomeOf(text);
      expect([true, false, 'invalid-profile'], text).toContain(outcome);
      if (typeof outcome === 'boolean' && !text.includes(')'))
        expect(outcomeOf(`!(${text})`), text).toBe(!outcome);
    }
  });
});

test('each choice gets its own files from one configuration', () => {
  const { configuration } = openBuild({
    'application.yml': 'prewire.config.import: optional:${site:none}.yml',
    'eu.yml': 'a: eu',
    'application-p.yml': 'b: p',
  });
  const read = (choice) => configuration.open(new Map(Object.entries(choice))).resolve('${a:-} ${b:-}', at);
  const choices = [
    { site: 'eu', other: '1' },
    { site: 'us', other: '1' },
    { site: 'eu', other: '2' },
    { 'prewire.profiles.active': 'p' },
    {},
  ];
  expect(choices.map(read)).toEqual(['eu -', '- -', 'eu -', '- p', '- -']);
});
