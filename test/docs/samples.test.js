import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TSC } from '../package/typescript.js';
import { createApp, packageRoot } from '../support/app.js';
import { blocksOf, filesOf, pages } from './pages.js';

const { devDependencies } = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'));
const link = Object.keys(devDependencies);
const STRICT = {
  strict: true,
  target: 'es2022',
  module: 'preserve',
  moduleDetection: 'force',
  types: ['node'],
};

const projects = pages.map((page) => ({ page, files: filesOf(page) }));
const having = (name) => projects.filter(({ files }) => name in files);
const typeCheck = (app) => app.node([TSC[7], '--noEmit', '--skipLibCheck', '--types', 'node']);

test('the samples of all pages type-check', () => {
  // One run for all: each page's files go in a folder named after it.
  const files = projects
    .filter(({ files }) => !('tsconfig.json' in files))
    .flatMap(({ page, files }) => Object.entries(files).map(([name, text]) => [`${page}/${name}`, text]));
  const app = createApp(
    { ...Object.fromEntries(files), 'tsconfig.json': { compilerOptions: STRICT } },
    { link },
  );
  expect(typeCheck(app)).toMatchObject({ stdout: '', status: 0 });
});

for (const { page, files } of having('tsconfig.json')) {
  test(`the samples of ${page} type-check with its own tsconfig.json`, () => {
    expect(typeCheck(createApp(files, { link }))).toMatchObject({ stdout: '', status: 0 });
  });
}

test.each(having('src/main.ts'))('the application of $page has no diagnostics', ({ files }) => {
  expect(createApp(files, { link }).cli('check').stderr).toMatch(/^Checked \d+ beans? in \S+ s\n$/);
});

test("the README's wiring is what its sample compiles to", () => {
  const app = createApp(filesOf('README.md')).build('--wiring', 'wiring.js');
  const shown = blocksOf('README.md').find(({ language }) => language === 'js');
  expect(shown.text).toBe(app.read('wiring.js'));
  expect(app.output()).toEqual(['Hello, world']);
});
