import { expect, test } from 'vitest';
import { cliFile, createApp } from '../support/app.js';
import { GREETING, main, UNWIRABLE } from './fixtures.js';

const TERMINAL = 'data:text/javascript,Object.assign(process.stderr, { isTTY: true, columns: 30 })';
const COLOUR = '\x1b[31m';
const ERASE = '\r\x1b[K';

const onTerminal = (app, args, env) => app.node(['--import', TERMINAL, cliFile, ...args], { env }).stderr;

test('progress shows on a terminal, fits its width, and is erased before the result', () => {
  const app = createApp({ ...GREETING, 'job/nightly.ts': main() });
  const shown = onTerminal(app, ['src/main.ts', 'job/nightly.ts']).split(ERASE);
  expect(shown).toEqual(
    expect.arrayContaining(['Analysing the sources\r', 'Bundling job/nightly.ts (2 of\r']),
  );
  expect(shown.at(-1)).toMatch(/^Heaviest in[^\r]*Built/);
});

test('colour needs a terminal, and NO_COLOR turns it off', () => {
  const app = createApp(UNWIRABLE);
  expect(onTerminal(app, ['check'])).toContain(COLOUR);
  const plain = app.cli('check').stderr;
  expect(plain).toMatch(/^src\/main\.ts:.*missing-bean/);
  expect(plain).not.toContain('\x1b');
  expect(onTerminal(app, ['check'], { NO_COLOR: '1' }).split(ERASE).at(-1)).toBe(plain);
  expect(onTerminal(app, ['check'], { TERM: 'dumb' })).toBe(plain);
});
