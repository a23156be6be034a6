import { expect, test } from 'vitest';
import * as config from '../../dist/runtime/config/index.js';

const { asBigInt, asBoolean, asDataSize, asDate, asDuration, asEither, asNumber, asOneOf, asText, asUrl } =
  config;
const level = asOneOf([
  ['VeryHigh', 1],
  ['ON', 2],
  ['10', 10],
  ['-1', -1],
]);

test.each([
  ['booleans', asBoolean, { ' YES ': true, On: true, 1: true, off: false, 0: false }, ['y', '2', 'truee']],
  [
    'numbers',
    asNumber,
    { '010': 10, '0x1F': 31, '-#ff': -255, '1 000': 1000, '.5': 0.5, '1e3': 1000 },
    ['1,5', 'NaN', 'Infinity', '1e999', '12px', '0b1', '9007199254740993'],
  ],
  ['bigints', asBigInt, { '9007199254740993': 9007199254740993n, '-0x10': -16n }, ['1.0', '1n']],
  [
    'durations',
    asDuration,
    {
      500: 500,
      '1.1s': 1100,
      '1H30m': 5_400_000,
      '-2d': -172_800_000,
      '1500us': 1.5,
      PT1M: 60_000,
      'P1DT-1H': 82_800_000,
      'pt0,5s': 500,
    },
    ['10 s', 's', '1w', '1h30', 'P', 'PT', 'P1M', '1.s'],
  ],
  [
    'sizes',
    asDataSize,
    { 512: 512, '2kb': 2048, '10 MB': 10_485_760, '1TB': 2 ** 40, '-1B': -1 },
    ['1.5MB', '1K', 'MB'],
  ],
  ['URLs', asUrl, { 'https://example.com/a': new URL('https://example.com/a') }, ['example.com', '/a']],
  [
    'dates',
    asDate,
    {
      '2030-01-31': new Date('2030-01-31Z'),
      '2030-01-31 12:00': new Date('2030-01-31T12:00Z'),
      '2030-01-31T01:00:00+02:00': new Date('2030-01-30T23:00Z'),
    },
    ['2030-02-30', '2030-13-01', '01/02/2030', '5', '2030-01-01T25:00'],
  ],
  ['choices', level, { 'very-high': 1, VERY_HIGH: 1, true: 2, 10: 10, '-1': -1 }, ['high', '1.0', '1']],
  ['unions', asEither(asOneOf([['false', false]]), asNumber, asText), { off: false, 0: 0, x: 'x' }, []],
])('%s', (_, converter, accepted, refused) => {
  for (const [text, value] of Object.entries(accepted)) expect(converter.parse(text), text).toEqual(value);
  for (const text of refused) expect(converter.parse(text), text).toBeUndefined();
});
