// The web starter's test application, held to the same answers on each host.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { installPrewire } from '../testing/support.js';
import { expectShop } from '../starters/web/contract.js';
import { copyShop, ON_LOOPBACK, sender } from '../starters/web/support.js';
import { NODE_22, PROCESS_HOSTS, spawnOptions } from './support/processes.js';
import { installed } from './support/projects.js';
import { startWorker } from './support/workerd.js';

test('on workerd, which has no files to serve', async () => {
  const app = copyShop().build('src/worker.ts');
  // workerd resets a connection whose body was left unread, perhaps before the client has seen the answer.
  app.write({
    'dist/entry.mjs': `import worker from './worker.mjs';
      export default { async fetch(request, ...rest) {
        const read = request.clone().arrayBuffer();
        return worker.fetch(request, ...rest).finally(() => read);
      } };`,
  });
  const worker = startWorker(app, 'entry.mjs', {
    compatibilityFlags: ['nodejs_als'],
    handleRuntimeStdio: (stdout, stderr) => [stdout, stderr].forEach((stream) => stream.resume()),
  });
  const send = sender((await worker.ready).origin);
  await expectShop(send);
  expect((await send('/site/digits.txt')).status).toBe(404);
});

const IMPORT = "import worker from './dist/worker.mjs';";

/** Bun and Deno have servers of their own for the fetch handler. Node runs the embedded one. */
const LAUNCHERS = {
  Bun: `${IMPORT} console.log(Bun.serve({ hostname: '127.0.0.1', port: 0, fetch: worker.fetch }).port);`,
  Deno: `${IMPORT} Deno.serve({ hostname: '127.0.0.1', port: 0, onListen: ({ port }) => console.log(port) }, worker.fetch);`,
};

test.each(PROCESS_HOSTS)('on $name', async (host) => {
  await expectOn(host, copyShop().build(host.name in LAUNCHERS ? 'src/worker.ts' : 'src/main.ts'));
});

test('with Hono 5, on Node 22', async () => {
  const app = installPrewire(copyShop());
  fs.rmSync(app.path('node_modules/hono'));
  app.link('hono', installed('hono'));
  const { sourcesContent } = JSON.parse(app.build('src/main.ts').read('dist/main.mjs.map'));
  expect(JSON.parse(app.read('node_modules/hono/package.json')).version).toMatch(/^5\./);
  expect(sourcesContent).toContain(app.read('node_modules/hono/dist/utils/url.js'));
  await expectOn(NODE_22, app);
});

async function expectOn({ name, command, flags }, app) {
  app.write({ 'launch.mjs': LAUNCHERS[name] ?? "import './dist/main.mjs';" });
  const allowed = name === 'Deno' ? ['--allow-net=127.0.0.1'] : [];
  const child = spawn(command, [...flags, ...allowed, 'launch.mjs'], {
    ...spawnOptions(app, ON_LOOPBACK),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const [port] = await once(child.stdout, 'data');
  const send = sender(`http://127.0.0.1:${Number.parseInt(port)}`);
  await expectShop(send);
  expect(await (await send('/site/digits.txt')).text()).toBe('0123456789');
}
