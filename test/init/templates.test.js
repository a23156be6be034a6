import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { TSC } from '../package/typescript.js';
import { cliFile, createApp } from '../support/app.js';

/** Starts a project, type-checks it and runs its tests. `script` runs one of its npm scripts, without npm. */
function start(...options) {
  const app = createApp({}, { link: ['vitest', '@types/node'] });
  expect(app.cli('init', 'project', ...options).status).toBe(0);
  const { scripts } = JSON.parse(app.read('project/package.json'));
  const tools = {
    'aot-build': [cliFile],
    vitest: [app.path('node_modules/vitest/vitest.mjs')],
    tsc: [TSC[7]],
    node: [],
  };
  const script = (name) =>
    scripts[name].split(' && ').map((command) => {
      const [tool, ...args] = command.split(' ');
      const { status, stdout, stderr } = app.node([...tools[tool], ...args], {
        cwd: 'project',
        env: { NO_COLOR: '1' },
      });
      expect(status, stdout + stderr).toBe(0);
      return stdout + stderr;
    });
  script('typecheck');
  expect(script('test')[0]).toMatch(/Tests +2 passed \(2\)/);
  expect(script('build')[0]).not.toContain('warning');
  return { app, script };
}

test('the service answers requests, and ends on SIGTERM', async () => {
  const { app } = start();
  const child = spawn(process.execPath, [app.path('project/dist/main.mjs')], { env: { SERVER_PORT: '0' } });
  onTestFinished(() => child.kill('SIGKILL'));
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec((await once(child.stdout, 'data'))[0]);
  expect((await (await fetch(url)).json()).message).toMatch(/, world!$/);
  expect((await fetch(`${url}//`)).status).toBe(404);
  child.kill('SIGTERM');
  await once(child, 'exit');
  await expect(fetch(url)).rejects.toThrow('fetch failed');
});

test('the Lambda function answers its sample event', () => {
  const { script } = start('--template', 'lambda');
  expect(script('start')[1]).toMatch(/statusCode: 200.*, Ada!/s);
});

test('the starter configures an application that depends on it', () => {
  const { app } = start('--template', 'starter');
  app.link('project', app.path('project'));
  app.write({
    'package.json': { type: 'module', dependencies: { project: '*' } },
    'application.properties': 'greeting.salutation=Welcome',
    'src/main.ts': `import { Application, lookup, run } from 'prewire';
      import type { Greeter } from 'project';
      @Application() class App {}
      const context = await run(App);
      console.log(lookup<Greeter>(context).greet('Ada'));`,
  });
  expect(app.build().output()).toEqual(['Welcome, Ada!']);
});
