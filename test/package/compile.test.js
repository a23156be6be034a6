import fs from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../dist/compiler/index.js';
import { CONDITIONAL, GREETING, UNWIRABLE } from '../cli/fixtures.js';
import { createApp } from '../support/app.js';

test('gives code and the files that it read, as plain data, and writes nothing', async () => {
  const app = createApp(GREETING);
  const result = await compile({ root: app.root });
  expect(result).toMatchObject({ ok: true, diagnostics: [] });
  expect(result.wiring.map(({ code }) => code).join()).toContain('new Page(');
  expect(result.modules.map(({ path }) => path).sort()).toEqual(['src/english.ts', 'src/main.ts']);
  expect(result.modules.map(({ code }) => code).join()).not.toContain('@Service');
  expect(result.files).toContain('src/language.ts');
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});

test('takes entries, profiles and properties', async () => {
  const { root } = createApp({ 'app/start.ts': CONDITIONAL['src/main.ts'] });
  const built = async (options) => {
    const { wiring } = await compile({ root, entries: ['app/start.ts'], ...options });
    return wiring.flatMap(({ code }) => code.match(/new (Vat|Audit)/g) ?? []);
  };
  expect(await built({ profiles: ['eu', 'prod'] })).toEqual(['new Vat']);
  expect(await built({ set: { 'audit.query': 'a=b' } })).toEqual(['new Audit']);
});

test('gives located diagnostics and no code for bad input', async () => {
  expect(await compile({ root: createApp(UNWIRABLE).root })).toMatchObject({
    ok: false,
    wiring: [],
    modules: [],
    diagnostics: [{ code: 'missing-bean', path: 'src/main.ts', line: 3, column: 37 }],
  });
});
