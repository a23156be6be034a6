// Checks built handlers against AWS's own runtime interface client. README.md says how to run it.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { startDatabase } from './support/dynamodb.js';
import { startRuntimeApi } from './support/runtime-api.js';

const fromHere = (name) => fileURLToPath(new URL(name, import.meta.url));

const client = path.resolve(process.argv[2] ?? '', 'node_modules/aws-lambda-ric/bin/index.mjs');
if (!fs.existsSync(client)) {
  console.error(
    'usage: node test/hosts/runtime-client.js FOLDER, where aws-lambda-ric@3 is installed in FOLDER',
  );
  process.exit(2);
}

/** Builds a project into a folder of its own, and lets the client serve its `name.handler` from there. */
async function deploy(t, { project = 'contract', name = 'main', flags = [], wrapper = [], env }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-lambda-'));
  const build = [fromHere('../../dist/cli/main.js'), `src/${name}.ts`, '--out-dir', folder, ...flags];
  execFileSync(process.execPath, [...wrapper, ...build], { cwd: fromHere(project), stdio: 'pipe' });
  const api = await startRuntimeApi();
  const runtime = spawn(process.execPath, [client, `${name}.handler`], {
    cwd: folder,
    env: { AWS_LAMBDA_RUNTIME_API: api.address, HOME: folder, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  // The client sends the function's warnings to standard output.
  let log = '';
  for (const stream of [runtime.stdout, runtime.stderr]) stream.on('data', (text) => (log += text));
  t.after(() => {
    runtime.kill('SIGKILL');
    api.close();
    fs.rmSync(folder, { recursive: true });
  });
  return { ...api, folder, log: () => log };
}

function assertError({ kind, body }, type, message) {
  assert.deepEqual([kind, body.errorType], ['error', type]);
  assert.match(body.errorMessage, message);
}

for (const flags of [[], ['--format', 'cjs'], ['--code-cache'], ['--format', 'cjs', '--code-cache']]) {
  test(`results and errors reach Lambda from ${['aot-build', ...flags].join(' ')}`, async (t) => {
    const { invoke } = await deploy(t, { flags });
    assert.deepEqual(await invoke('a', { text: 'é' }), {
      id: 'a',
      kind: 'response',
      body: { event: { text: 'é' }, id: 'a', hasTime: true, starts: 1, visitsEnded: 0 },
    });
    assertError(await invoke('b', { action: 'throw' }), 'RangeError', /^out of range$/);
    assert.deepEqual(await invoke('c', { action: 'nothing' }), { id: 'c', kind: 'response', body: null });
    // Lambda freezes the process after an answer, so each call's beans must be destroyed before it.
    assert.deepEqual((await invoke('d', {})).body, {
      event: {},
      id: 'd',
      hasTime: true,
      starts: 1,
      visitsEnded: 3,
    });
  });
}

test('a failed start leaves the runtime alive, and each call tries again', async (t) => {
  const { invoke } = await deploy(t, { env: { FAILED_STARTS: '2' } });
  assertError(await invoke('a', {}), 'Error', /^bean-creation-failed: .*start 2 is refused/);
  assert.equal((await invoke('b', {})).body.starts, 3);
});

test("the Lambda example stores an order under the call's id", async (t) => {
  const database = await startDatabase();
  t.after(database.close);
  const example = {
    project: '../../examples/lambda',
    name: 'place-order',
    flags: ['--minify', '--warm-run', 'events'],
    wrapper: ['with-mock-database.mjs', process.execPath],
  };
  const { invoke, folder, log } = await deploy(t, { ...example, env: database.env });
  const { body } = await invoke('order-1', { body: '{"product":"coffee","quantity":2}' });
  assert.equal(body.statusCode, 201);
  assert.ok(fs.readdirSync(folder).some((file) => file.endsWith('.cache')));
  assert.doesNotMatch(log(), /code-cache-unused/);
  assert.deepEqual(
    (await database.items()).map(({ id, total }) => [id.S, total.N]),
    [['order-1', '2880']],
  );
});
