import { build as esbuild } from 'esbuild';
import { rollup } from 'rollup';
import { build as vite } from 'vite';
import { describe, test } from 'vitest';
import forEsbuild from '../../dist/plugins/esbuild.js';
import forRollup from '../../dist/plugins/rollup.js';
import forVite from '../../dist/plugins/vite.js';
import { buildingWith, checkFixture, FIXTURES } from './fixtures.js';

const BUNDLERS = {
  async 'the command'(app, { profiles = [], set = {} }) {
    const settings = Object.entries(set).map(([key, value]) => `--set=${key}=${value}`);
    app.build(...profiles.map((profile) => `--profile=${profile}`), ...settings);
  },
  Rollup: buildingWith(rollup, forRollup),
  Vite: (app, options) =>
    vite({
      root: app.root,
      configFile: false,
      logLevel: 'silent',
      plugins: [forVite(options)],
      build: { ssr: 'src/main.ts', rolldownOptions: { output: { entryFileNames: 'main.mjs' } } },
    }),
  esbuild: (app, options) =>
    esbuild({
      absWorkingDir: app.root,
      entryPoints: ['src/main.ts'],
      outdir: 'dist',
      outExtension: { '.js': '.mjs' },
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      logLevel: 'silent',
      plugins: [forEsbuild(options)],
    }),
};

describe.each(Object.keys(BUNDLERS))('%s', (bundler) => {
  test.each(Object.keys(FIXTURES))('%s', (name) => checkFixture(FIXTURES[name], BUNDLERS[bundler]));
});
