import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { referencePage } from '../../dist/compiler/diagnostics/reference.js';
import { createApp, packageRoot } from '../support/app.js';
import { pages, readPage } from './pages.js';

test('docs/diagnostics.md is current; `npm run docs` writes it', () => {
  expect(readPage('docs/diagnostics.md')).toBe(referencePage());
});

test('every code that the runtime throws is listed', () => {
  const runtime = path.join(packageRoot, 'runtime');
  const sources = fs.readdirSync(runtime, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const text = sources.map((name) => fs.readFileSync(path.join(runtime, name), 'utf8')).join();
  const thrown = [...text.matchAll(/\bfailure\(\s*'([a-z-]+)'/g)].map((match) => match[1]);
  const listed = referencePage().split('## At run time')[1];
  expect(thrown).toContain('not-compiled');
  expect(thrown.filter((code) => !listed.includes(`| \`${code}\` |`))).toEqual([]);
});

test('docs/command.md names every command and option', () => {
  const app = createApp({});
  const commands = /Commands:\n([^]*?)\n\n/.exec(app.cli('--help').stdout)[1].match(/(?<=^ {2})\w+/gm);
  const options = commands.flatMap((name) => app.cli(name, '--help').stdout.match(/--[a-z-]+/g));
  const page = readPage('docs/command.md');
  const terms = [...commands.map((name) => `aot-build ${name}`), ...options];
  expect(terms.filter((term) => !page.includes(term))).toEqual([]);
});

test.each(pages)('the links of %s lead to files', (page) => {
  const prose = readPage(page).replace(/^ *```[^]*?^ *```$|`[^`\n]*`/gm, '');
  const targets = [...prose.matchAll(/\]\((?!\w+:|#)([^)#\s]+)[^)\s]*\)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !fs.existsSync(path.join(packageRoot, page, '..', target)))).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readPage('README.md');
  expect(pages.filter((page) => page !== 'README.md' && !readme.includes(`(${page})`))).toEqual([]);
});
