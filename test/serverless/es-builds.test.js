import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

/** A package with two builds, which tell which of them runs. In CommonJS it is a function. */
function dual(name, { esm = '', cjs = '' } = {}) {
  return {
    [`node_modules/${name}/package.json`]: { name, main: 'cjs/index.js', module: 'es/index.js' },
    [`node_modules/${name}/cjs/index.js`]: `${cjs} module.exports = () => 'called';
      module.exports.build = 'cjs'; module.exports.state = require('./state.js');`,
    [`node_modules/${name}/cjs/state.js`]: 'exports.calls = 0;',
    [`node_modules/${name}/es/index.js`]: `${esm} export const build = 'es'; export const state = { calls: 0 };`,
  };
}

const main = (code) => ({
  'src/main.ts': `import { Application, run } from 'prewire';
    @Application() class App {}
    await run(App);
    ${code}`,
});

test('only the tested packages and those that are named come from their ES module builds', () => {
  const app = createApp({
    ...dual('@smithy/one'),
    ...dual('@mine/two'),
    ...main(`import { build as one } from '@smithy/one';
      import * as two from '@mine/two';
      console.log(one, two.build);`),
  });
  const builds = (...flags) => app.build(...flags).output()[0];
  expect(builds()).toBe('es cjs');
  expect(builds('--es-builds', '@mine/*')).toBe('es es');
  expect(builds('--es-builds', '@mine/two', '--no-es-builds', '@smithy/*', '--format', 'esm')).toBe('cjs es');
  expect(app.cli('--es-builds', '@mine/too').stderr).toMatch(
    /es-build-skipped.*names '@mine\/too', but no such/,
  );
});

test('a package may be a link, as pnpm installs it', () => {
  const app = createApp({
    ...dual('.store/node_modules/dual'),
    ...main("import { build } from 'dual'; console.log(build);"),
  });
  app.link('dual', app.path('node_modules/.store/node_modules/dual'));
  expect(app.build('--es-builds', 'dual').output()).toEqual(['es']);
});

const USER = {
  'node_modules/user/package.json': { name: 'user', main: 'index.js' },
  'node_modules/user/index.js': "const dual = require('dual'); dual.state.calls++; exports.result = dual();",
};

test.each([
  [
    'another package requires it',
    "import { result } from 'user'; console.log(build, result, state.calls);",
    'cjs called 1',
    'node_modules/user/index.js requires it',
  ],
  [
    'one of its files is imported',
    "import inner from 'dual/cjs/state.js'; console.log(build, inner === state);",
    'cjs true',
    'imports one of its files',
  ],
  [
    'its default export is used',
    "import all from 'dual'; console.log(build, all());",
    'cjs called',
    'src/main.ts',
  ],
  [
    'its namespace is passed on',
    "import * as all from 'dual'; console.log(build, Reflect.get(all, 'default')());",
    'cjs called',
    'takes more than named exports',
  ],
  [
    'import() takes its default export',
    "console.log(build, (await import('dual')).default());",
    'cjs called',
    'takes more than named exports',
  ],
])('a package stays one copy of its CommonJS build where %s', (_, code, output, reason) => {
  const app = createApp({
    ...dual('dual'),
    ...USER,
    ...main(`import { build, state } from 'dual'; ${code}`),
  });
  const { stderr } = app.cli('--es-builds', 'dual');
  expect(stderr).toMatch(new RegExp(`es-build-skipped.*'dual' is bundled as CommonJS, because .*${reason}`));
  expect(app.output()).toEqual([output]);
});

test.each([
  ['imports what is not there', { esm: "import './absent.js';" }, []],
  ['lacks an export', {}, [], ', extra'],
  [
    'imports an external package',
    { esm: "import { result } from 'user'; console.log(result);" },
    ['--external', 'user'],
  ],
])('and where its ES module build %s', (_, sources, flags, more = '') => {
  const app = createApp({
    ...dual('dual', sources),
    ...USER,
    ...main(`import { build ${more} } from 'dual'; console.log(build, [0${more}].length > 0);`),
  });
  expect(app.cli('--es-builds', 'dual', ...flags).stderr).toContain("'dual' is bundled as CommonJS");
  expect(app.output()).toEqual(['cjs true']);
});

test('a package that stays CommonJS takes along those that it requires, and the summary says why', () => {
  const app = createApp({
    ...dual('@smithy/inner'),
    ...dual('@aws-sdk/outer', {
      esm: "import '@smithy/inner';",
      cjs: "require('@smithy/inner').state.calls++;",
    }),
    ...main(`import outer from '@aws-sdk/outer';
      import { build, state } from '@smithy/inner';
      console.log(outer(), build, state.calls);`),
  });
  const { stderr } = app.cli();
  expect(stderr).toMatch(
    /note +'@aws-sdk\/outer' is bundled as CommonJS, because src\/main\.ts .*\(and 1 more\)/,
  );
  expect(stderr).not.toContain('warning');
  expect(app.output()).toEqual(['called cjs 1']);
});
