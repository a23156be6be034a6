// The second thread uses a file of swc that is no part of its documented API.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createApp, packageRoot } from '../support/app.js';

const COUNT = 1500;
const installed = path.join(packageRoot, 'node_modules');

/** A copy of the command, whose swc has the real API and `binding` as its `binding.js`. */
function commandWith(app, binding) {
  for (const name of ['package.json', 'dist', 'runtime'])
    fs.cpSync(path.join(packageRoot, name), app.path(`copy/${name}`), { recursive: true });
  const real = JSON.stringify(path.join(installed, '@swc/core'));
  app.write({
    'copy/node_modules/@swc/core/index.js': `exports.parseSync = require(${real}).parseSync;
      exports.transformSync = require(${real}).transformSync;`,
    ...(binding && { 'copy/node_modules/@swc/core/binding.js': binding }),
  });
  for (const name of fs.readdirSync(installed).filter((own) => own !== '@swc'))
    fs.symlinkSync(path.join(installed, name), app.path(`copy/node_modules/${name}`));
  return app.path('copy/dist/cli/main.js');
}

test.each([
  ['is gone', undefined],
  ['has no parseSync', 'module.exports = {};'],
  ['gives objects', 'exports.parseSync = () => ({ type: "Module", body: [] });'],
  ['gives other JSON', `exports.parseSync = () => '{"type":"Module","body":[]}';`],
])('every file is still parsed when the binding %s', (_, binding) => {
  const service = (index) => `import { Service } from 'prewire';\n@Service() export class S${index} {}`;
  const app = createApp({
    ...Object.fromEntries(Array.from({ length: COUNT }, (_, index) => [`src/s${index}.ts`, service(index)])),
    'src/main.ts':
      "import { Application, run } from 'prewire';\n@Application() class App {}\nawait run(App);",
  });
  const { status, stdout, stderr } = app.node([commandWith(app, binding), 'check', '--json']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toMatchObject({ beans: COUNT + 1, diagnostics: [] });
});
