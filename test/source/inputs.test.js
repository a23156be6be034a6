import { expect, test } from 'vitest';
import { compile } from '../../dist/compiler/index.js';
import { createApp } from '../support/app.js';

test.each([
  [{ entries: ['package.json/x.ts'] }, 'missing-entry', 'the entry does not exist'],
  [{ entries: ['src'] }, 'missing-entry', 'the entry is a folder'],
  [{ root: 'nope' }, 'unreadable-file', 'the root nope is not a folder'],
  [{ root: 'src/main.ts' }, 'unreadable-file', 'the root main.ts is not a folder'],
])('%j is a diagnostic', async ({ root = '.', entries }, code, message) => {
  const app = createApp({ 'src/main.ts': '' });
  const { ok, diagnostics } = await compile({ root: app.path(root), entries });
  expect(ok).toBe(false);
  expect(diagnostics).toMatchObject([{ code, message }]);
});
