import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { HOST, Server, freePort } from './server.js';

const DEBIAN_FOLDER = '/usr/lib/postgresql';
const USER = 'prewire';
export const PASSWORD = 'open-sesame-4711';

class Postgres extends Server {
  #databases = 0;

  /** Gives the URL of a new, empty database. */
  async createDatabase() {
    const name = `test_${++this.#databases}`;
    await query(this.url, `create database ${name}`);
    return new URL(name, this.url).href;
  }
}

/** A new cluster that asks for a password. Call `remove` when you are done with it. */
export async function startPostgres() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-postgres-'));
  const owner = ownerOfServer();
  if (owner) fs.chownSync(folder, owner.uid, owner.gid);
  const options = { ...owner, env: { PATH: process.env.PATH, LC_ALL: 'C' } };
  fs.writeFileSync(path.join(folder, 'password'), PASSWORD);
  const access = ['--username', USER, '--pwfile', 'password', '--auth', 'scram-sha-256'];
  execFileSync(program('initdb'), ['--pgdata', 'data', '--encoding', 'UTF8', '--no-sync', ...access], {
    ...options,
    cwd: folder,
    stdio: 'pipe',
  });
  const port = await freePort();
  return new Postgres({
    url: `postgres://${USER}:${PASSWORD}@${HOST}:${port}/postgres`,
    port,
    folder,
    command: program('postgres'),
    // No Unix socket, and no fsync: the tests end processes, never the machine.
    args: ['-D', 'data', '-h', HOST, '-p', String(port), '-k', '', '-F'],
    options,
    ready: 'ready to accept connections',
    // The "fast" shutdown, which does not wait for clients.
    stopSignal: 'SIGINT',
  }).start();
}

/** Runs SQL on a connection of its own, and gives the rows. */
export async function query(url, text, values) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Debian keeps the server's programs off the PATH. */
function program(name) {
  if (!fs.existsSync(DEBIAN_FOLDER)) return name;
  const newestFirst = fs.readdirSync(DEBIAN_FOLDER).sort((a, b) => b - a);
  return newestFirst.map((version) => `${DEBIAN_FOLDER}/${version}/bin/${name}`).find(fs.existsSync) ?? name;
}

/** PostgreSQL does not run as root, so root runs it as the user that its package made. */
function ownerOfServer() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}
