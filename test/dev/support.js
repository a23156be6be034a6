import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { createApp } from '../support/app.js';

export const PATIENCE = { timeout: 50_000, interval: 25 };

export const part = (name, text = name.toLowerCase()) => `import { Service } from 'prewire';
import type { Part } from '../part';
@Service() class ${name} implements Part { text = '${text}'; }
`;

/** `Page` shows the title and every `Part`, so its text tells the whole wiring. */
const APPLICATION = {
  'vite.config.mjs': `import prewire from 'prewire/vite';
    export default { plugins: [prewire()], clearScreen: false };`,
  'application.yml': 'title: Menu',
  'src/part.ts': 'export interface Part { text: string }',
  'src/parts/soup.ts': part('Soup'),
  'src/app.ts': `import { Application } from 'prewire';
    @Application() export class App {}`,
  'src/page.ts': `import { Service, type Value } from 'prewire';
import type { Part } from './part';
@Service() export class Page {
  constructor(private title: Value<'\${title}'>, private parts: Part[]) {}
  text() { return [this.title, ...this.parts.map((part) => part.text)].join(' '); }
}`,
};

export function createServedApp(files, link = []) {
  return createApp({ ...APPLICATION, ...files }, { link: ['vite', ...link] });
}

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Node process in the application's folder, which ends with the test. */
export function launch(app, args, env = {}) {
  const child = spawn(process.execPath, args, {
    cwd: app.root,
    env: { PATH: process.env.PATH, NO_COLOR: '1', ...env },
  });
  const exited = once(child, 'exit');
  const running = {
    child,
    exited,
    output: '',
    /** The lines that the application printed with a leading `> `. */
    said: () => [...running.output.matchAll(/^> (.*)$/gm)].map(([, line]) => line),
    /** Does `action`, and waits for `text` in what is printed from then on. */
    async prints(text, action = () => {}) {
      const from = running.output.length;
      await action();
      await expect.poll(() => running.output.slice(from), PATIENCE).toMatch(text);
      return running.output.slice(from);
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (running.output += data));
  onTestFinished(async ({ task }) => {
    if (task.result.state === 'fail') console.error(running.output);
    child.kill('SIGKILL');
    await exited;
  });
  return running;
}

export function remove(app, name) {
  fs.rmSync(app.path(name), { recursive: true });
}

export function rename(app, from, to) {
  fs.renameSync(app.path(from), app.path(to));
}
