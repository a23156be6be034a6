import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { main } from '../cli/fixtures.js';
import { createApp } from '../support/app.js';
import { eventually, startCommand } from './support.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Holds a port, and is slow to let it go. */
const serverNamed = (name, port) => `import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { PostConstruct, PreDestroy, Service } from 'prewire';
@Service() class Server {
  private server = createServer((_, response) => response.setHeader('connection', 'close').end('${name}'));
  @PostConstruct() async open() {
    await once(this.server.listen(${port}, '127.0.0.1'), 'listening');
    console.log('${name} opened');
  }
  @PreDestroy() async shut() {
    await setTimeout(300);
    await once(this.server.close(), 'close');
    console.log('${name} closed');
  }
}`;

async function startServer(options) {
  const port = await freePort();
  const app = createApp({ 'src/main.ts': main(), 'src/server.ts': serverNamed('one', port) });
  const dev = startCommand(app, ['dev'], options);
  await eventually(() => expect(dev.out).toBe('one opened\n'));
  return { app, dev, port, ask: async () => (await fetch(`http://127.0.0.1:${port}`)).text() };
}

test('the old application is closed before the new one starts, and outlives a failed build', async () => {
  const { app, dev, port, ask } = await startServer({ detached: true });
  app.write({ 'src/server.ts': serverNamed('two', port) });
  await eventually(() => expect(dev.out).toBe('one opened\none closed\ntwo opened\n'));

  app.write({ 'src/server.ts': serverNamed('three', port).slice(0, -20) });
  await eventually(() =>
    expect(dev.err).toMatch(/src\/server\.ts:.*syntax-error[^]*last good build still runs/),
  );
  expect(await ask()).toBe('two');
  app.write({ 'src/server.ts': serverNamed('three', port) });
  await eventually(() => expect(dev.out).toMatch(/two opened\ntwo closed\nthree opened\n$/));

  // Ctrl+C goes to the whole group, and `npm run` then repeats it.
  process.kill(-dev.child.pid, 'SIGINT');
  dev.child.kill('SIGINT');
  expect(await dev.ended).toEqual([0, null]);
  expect(dev.out).toMatch(/three opened\nthree closed\n$/);
  expect(dev.err).not.toContain('ended with');
});

test('the application closes when the command is killed', async () => {
  const { dev, ask } = await startServer();
  dev.child.kill('SIGKILL');
  await dev.ended;
  expect(dev.out).toBe('one opened\none closed\n');
  await expect(ask()).rejects.toThrow('fetch failed');
});

test('an application that fails, or will not end, is replaced at the next save', async () => {
  const app = createApp({ 'src/main.ts': main({ after: "throw new Error('no');" }) });
  const dev = startCommand(app, ['dev', '--grace', '0.2']);
  await eventually(() => expect(dev.err).toMatch(/src\/main\.ts:5:7[^]*The application ended with status 1/));

  app.write({
    'src/main.ts': main({
      after: "console.log('stuck'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
    }),
  });
  await eventually(() => expect(dev.out).toBe('stuck\n'));
  app.write({ 'src/main.ts': main({ after: "console.log('free');" }) });
  await eventually(() => expect(dev.err).toMatch(/did not end within 0\.2 s[^]*ended with status 0/));
  expect(dev.out).toBe('stuck\nfree\n');
});

test('arguments go to the application and options to Node, and its own children are left alone', async () => {
  const app = createApp({
    '.env': 'WORD=hello',
    'child.mjs': "console.log('child', process.env.WORD);",
    'src/start.ts': main({
      before: "import { fork } from 'node:child_process';\nimport { Worker } from 'node:worker_threads';",
      after: `console.log(process.argv.slice(2).join());
fork('child.mjs').on('exit', () => new Worker('./child.mjs'));`,
    }),
  });
  const dev = startCommand(app, [
    'dev',
    'src/start.ts',
    '--json',
    '--node=--env-file=.env',
    '--',
    '--a=1',
    'b',
  ]);
  await eventually(() => expect(dev.err).toBe('--a=1,b\nchild hello\nchild hello\n'));
  expect(JSON.parse(dev.out)).toMatchObject({ ok: true, beans: 1 });
});

test.each([
  [['a.ts', 'b.ts'], 'dev runs one entry'],
  [['--grace', 'soon'], '--grace takes a number of seconds'],
  [['--node', '--inspect'], '--node needs a value: --node=OPTION'],
  [['--node=inspect'], '--node takes one option'],
])('dev %s is wrong usage', (args, message) => {
  expect(createApp({}).cli('dev', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
