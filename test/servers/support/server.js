// A server process of our own, on loopback, with its files in a temporary folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';

export const HOST = '127.0.0.1';

export async function freePort() {
  const listener = net.createServer().listen(0, HOST);
  await once(listener, 'listening');
  const { port } = listener.address();
  await once(listener.close(), 'close');
  return port;
}

export class Server {
  #launch;
  #child;

  /** `launch` has the `command`, `args` and spawn `options`, the text that says it is `ready`, and its `stopSignal`. */
  constructor({ url, port, folder, ...launch }) {
    Object.assign(this, { url, port, folder });
    this.#launch = launch;
  }

  get pid() {
    return this.#child?.pid;
  }

  /** Also starts it again after `stop`, on the same port and files. */
  async start() {
    if (this.#child) return this;
    const { command, args, options, ready } = this.#launch;
    const child = spawn(command, args, { ...options, cwd: this.folder, stdio: ['ignore', 'pipe', 'pipe'] });
    const stopWithUs = () => child.kill(this.#launch.stopSignal);
    process.once('exit', stopWithUs);
    let output = '';
    await new Promise((resolve, reject) => {
      const hear = (data) => {
        output = output.slice(-4000) + data;
        if (output.includes(ready)) resolve();
      };
      child.stdout.on('data', hear);
      child.stderr.on('data', hear);
      child.once('error', (cause) => reject(new Error(`cannot run ${command}; is it installed?`, { cause })));
      child.once('exit', () => {
        process.off('exit', stopWithUs);
        this.#child = undefined;
        reject(new Error(`${command} ended before it was ready:\n${output}`));
      });
    });
    this.#child = child;
    return this;
  }

  async stop(signal = this.#launch.stopSignal) {
    const child = this.#child;
    if (!child) return;
    child.kill(signal);
    await once(child, 'exit');
  }

  /** Stops it and deletes its files. */
  async remove() {
    await this.stop();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
