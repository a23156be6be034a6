import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { main } from './fixtures.js';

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
