import { expect, test } from 'vitest';
import { cliFile, createApp } from '../support/app.js';
import { GREETING, main } from './fixtures.js';

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

test.each([
  [
    'package.json',
    '{\n  "name": "app",\n}',
    /^package.json:3:1 error\[syntax-error\]: this is not valid JSON/,
  ],
  ['package.json', utf16('{}'), /^package.json:1:1 error\[unreadable-file\]: .*UTF-8/],
  ['package.json', '\uFEFF{ "type": "module" }\r\n', /^Checked/],
  ['tsconfig.json', utf16('{}'), /^tsconfig.json:1:1 warning\[invalid-tsconfig\]: this file is not UTF-8/],
])('%s is checked itself, case %#', (name, content, expected) => {
  expect(createApp({ 'src/main.ts': main({}), [name]: content }).cli('check').stderr).toMatch(expected);
});

test("an install by Yarn's Plug'n'Play is refused, with the setting to change", () => {
  // Yarn preloads a script of this name, which announces itself in this way.
  const app = createApp({ ...GREETING, '.pnp.cjs': "process.versions.pnp = '3';" });
  const { status, stderr } = app.node(['--require', './.pnp.cjs', cliFile]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^package\.json:1:1 error\[unsupported-install\][^]*nodeLinker node-modules[^]*with 1 error\n$/,
  );
});
