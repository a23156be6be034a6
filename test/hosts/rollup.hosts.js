// Rollup 5 needs Node 22, so it gets the fixtures of test/plugins/same-results.test.js here.
import { test } from 'vitest';
import { checkFixture, FIXTURES } from '../plugins/fixtures.js';
import { NODE_22, runOn } from './support/processes.js';
import { installed } from './support/projects.js';

const moduleAt = (relative) => JSON.stringify(new URL(relative, import.meta.url).href);

const configuration = (options) => `import prewire from 'prewire/rollup';
import { typescript } from ${moduleAt('../plugins/typescript.js')};
export default {
  input: 'src/main.ts',
  output: { dir: 'dist', entryFileNames: '[name].mjs' },
  plugins: [prewire(${JSON.stringify(options)}), typescript],
};`;

test.each(Object.keys(FIXTURES))('Rollup 5 on Node 22: %s', (name) =>
  checkFixture(FIXTURES[name], (app, options) => {
    app.write({ 'rollup.config.mjs': configuration(options) });
    return runOn(NODE_22, app, [installed('rollup/dist/bin/rollup'), '--config', '--silent']);
  }),
);
