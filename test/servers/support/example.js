// examples/orders in a folder of its own, and its bundle as a process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createApp, packageRoot } from '../../support/app.js';

const EXAMPLE = path.join(packageRoot, 'examples/orders');

/** It has just the packages that its package.json names. */
export function copyExample() {
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(`${EXAMPLE}/package.json`, 'utf8'));
  const link = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => name !== 'prewire');
  const app = createApp({}, { link });
  for (const name of fs.readdirSync(EXAMPLE)) {
    if (name !== 'node_modules' && name !== 'dist')
      fs.cpSync(`${EXAMPLE}/${name}`, app.path(name), { recursive: true });
  }
  return app;
}

/** Starts a built example on a free port, and waits for the URL that it prints. It is killed when the test ends. */
export async function serve(folder, env) {
  const child = spawn(process.execPath, ['dist/main.mjs'], {
    cwd: folder,
    env: { SERVER_PORT: '0', ...env },
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const hear = (data) => {
      output += data;
      const found = /Try (http:\/\/127\.0\.0\.1:\d+)\/products/.exec(output);
      if (found) resolve(found[1]);
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    void exited.then(() => reject(new Error(`the example ended:\n${output}`)));
  });
  const send = async (address, init) => {
    const response = await fetch(url + address, init);
    return { status: response.status, body: await response.json() };
  };
  const headers = { 'content-type': 'application/json' };
  return {
    url,
    output: () => output,
    get: (address) => send(address),
    post: (address, body) => send(address, { method: 'POST', headers, body: JSON.stringify(body) }),
    stop: (signal = 'SIGTERM') => (child.kill(signal), exited),
  };
}
