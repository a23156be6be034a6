// The command may come from another copy of prewire than the project's, as a global one does.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createApp, packageRoot } from '../support/app.js';
import { main } from './fixtures.js';

const CONTROLLER = {
  'application.properties': 'server.port=-1',
  'src/main.ts': main({
    before: `import { GetMapping, ResponseStatusError, RestController, testFetch } from 'prewire/web';
@RestController() class Tea { @GetMapping('/') brew(): string { throw new ResponseStatusError(418); } }`,
    after: "console.log((await testFetch(context)('/')).status);",
  }),
};

function withoutPrewire() {
  const app = createApp(CONTROLLER, { link: ['hono', '@hono/node-server'] });
  fs.unlinkSync(app.path('node_modules/prewire'));
  return app;
}

test("a built-in starter is bundled once, from the project's copy", () => {
  const app = withoutPrewire();
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(packageRoot, name), app.path(`node_modules/prewire/${name}`), { recursive: true });
  expect(app.build().output()).toEqual(['418']);
  expect(app.read('dist/main.mjs').match(/is not the status of an error/g)).toHaveLength(1);
});

test('a project that has no copy is told to install one, since no starter would be wired', () => {
  expect(withoutPrewire().cli().stderr).toMatch(
    /cannot find 'prewire\/web'[^]*help: install prewire in the project/,
  );
});
