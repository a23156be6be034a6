import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { TSC, tsconfig, TYPED_APPLICATION } from './typescript.js';

test.each([
  [6, 'standard'],
  [6, 'experimental'],
  [7, 'standard'],
  [7, 'experimental'],
])('TypeScript %i accepts an application with %s decorators', (version, dialect) => {
  const app = createApp({ ...TYPED_APPLICATION, 'tsconfig.json': tsconfig(dialect === 'experimental') });
  expect(app.node([TSC[version]])).toMatchObject({ stdout: '', status: 0 });
});

test("the plugins fit Rollup's and Vite's own types", () => {
  const config = `import forRollup from 'prewire/rollup';
import forVite from 'prewire/vite';
export const rollup: import('rollup').RollupOptions = { plugins: [forRollup()] };
export const vite: import('vite').UserConfig = { plugins: [forVite()] };`;
  const app = createApp({ 'config.ts': config }, { link: ['rollup', 'vite'] });
  expect(app.node([TSC[7], '--skipLibCheck'])).toMatchObject({ stdout: '', status: 0 });
});
