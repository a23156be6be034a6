import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { HOST, Server, freePort } from './server.js';

/** An empty Redis that keeps nothing over a restart. Call `remove` when you are done with it. */
export async function startRedis({ password } = {}) {
  const port = await freePort();
  const access = password ? ['--requirepass', password] : [];
  return new Server({
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ''}${HOST}:${port}`,
    port,
    folder: fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-redis-')),
    command: 'redis-server',
    args: ['--bind', HOST, '--port', String(port), '--save', '', ...access],
    ready: 'Ready to accept connections',
    stopSignal: 'SIGTERM',
  }).start();
}
