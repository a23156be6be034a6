import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { serve, webApp } from './support.js';

const LARGE = 20_000_000;

const SOURCE = `
@Service() class Ledger {
  served = 0;
  isOpen = true;
  @PreDestroy() close() { this.isOpen = false; console.log('served', this.served); }
}
@RestController() class Work {
  constructor(private ledger: Ledger) {}
  @GetMapping('/work/{ms}') async work(ms: PathVariable<number>) {
    if (ms > 0) await new Promise((resolve) => setTimeout(resolve, ms));
    this.ledger.served++;
    return this.ledger.isOpen ? 'done' : 'too late';
  }
  @GetMapping('/large') large() { return new Uint8Array(${LARGE}); }
  @GetMapping('/endless') endless() { return new ReadableStream({ start: (stream) => stream.enqueue(Uint8Array.of(1)) }); }
}`;

async function get(port, path, agent) {
  const [response] = await once(http.get({ host: '127.0.0.1', port, path, agent }), 'response');
  return response;
}

async function textOf(stream) {
  return Buffer.concat(await stream.toArray()).toString();
}

/** Sends one request after another on a kept-alive connection, until the server says that it was the last. */
async function keepAsking(port, ms, outcomes) {
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  try {
    for (let isLast = false; !isLast;) {
      const response = await get(port, `/work/${ms}`, agent);
      outcomes.push(await textOf(response));
      isLast = response.headers.connection === 'close';
    }
  } catch (error) {
    outcomes.push(error.code);
  }
}

async function connect(port) {
  const socket = net.connect(port, '127.0.0.1');
  await once(socket, 'connect');
  return socket;
}

test('SIGTERM drops no request', async () => {
  const app = webApp(SOURCE).build();
  await underLoad(await serve(app));
  await withBacklog(await serve(app));
  await withSlowReader(await serve(app));
  await pastTheLimit(await serve(app, { SERVER_SHUTDOWN_DELAY: '2s', SERVER_SHUTDOWN_TIMEOUT: '300ms' }));
});

async function underLoad(server) {
  const outcomes = [];
  const clients = Array.from({ length: 40 }, (_, index) =>
    keepAsking(server.port, (index % 4) * 20, outcomes),
  );
  await expect.poll(() => outcomes.length, { timeout: 60_000 }).toBeGreaterThan(500);
  server.child.kill('SIGTERM');
  await Promise.all(clients);
  expect(await server.exit).toBe(143);
  expect(new Set(outcomes)).toEqual(new Set(['done']));
  expect(server.stdout).toContain(`served ${outcomes.length}\n`);
  await expect(connect(server.port)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
}

/** The process is held still, so that these connections have not been accepted when the signal comes. */
async function withBacklog(server) {
  const silent = await connect(server.port);
  server.child.kill('SIGSTOP');
  const sockets = await Promise.all(Array.from({ length: 30 }, () => connect(server.port)));
  for (const socket of sockets) socket.write('GET /work/10 HTTP/1.1\r\nhost: a\r\n\r\n');
  server.child.kill('SIGTERM');
  server.child.kill('SIGCONT');
  for (const answer of await Promise.all(sockets.map(textOf)))
    expect(answer).toMatch(/^HTTP\/1.1 200[^]*done$/);
  // A connection that never sends a request does not hold the server up.
  expect([await textOf(silent), await server.exit, server.stderr]).toEqual(['', 143, '']);
}

async function withSlowReader(server) {
  const response = await get(server.port, '/large', false);
  server.child.kill('SIGTERM');
  await sleep(700);
  expect(await textOf(response)).toHaveLength(LARGE);
  expect(await server.exit).toBe(143);
}

async function pastTheLimit(server) {
  const endless = await get(server.port, '/endless', false);
  server.child.kill('SIGTERM');
  await sleep(100);
  expect(await textOf(await get(server.port, '/work/0', false))).toBe('done');
  await expect(textOf(endless)).rejects.toMatchObject({ code: 'ECONNRESET' });
  expect(await server.exit).toBe(143);
  expect(server.stderr).toBe('server.shutdown-timeout passed; unfinished requests: 1\n');
  expect(server.stdout).toContain('served 1');
}
