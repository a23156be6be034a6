import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { expect, test } from 'vitest';
import { expectAnswers } from './cases.js';
import { expectShop } from './contract.js';
import { copyShop, ON_LOOPBACK, sendRaw, serve, webApp } from './support.js';

test.each([true, false])(
  'the shop answers over HTTP, and goes on after bad input (CORS: %s)',
  async (hasCors) => {
    const app = copyShop({ hasCors }).build();
    const server = await serve(app);
    await expectShop(server.send, { hasCors });
    await expectEarlyRefusal(server.port, { 'content-length': 1e9 });
    await expectEarlyRefusal(server.port, { 'transfer-encoding': 'chunked' });
    await expectStaticFiles(app, server);

    expect(await sendRaw(server.port, 'GET /a\\b HTTP/1.1')).toMatch(/^HTTP\/1.1 400[^]*The URL or the host/);
    expect(await sendRaw(server.port, 'GET /orders/%E0%A4%A HTTP/1.1')).toMatch(/^HTTP\/1.1 400/);
    expect(await sendRaw(server.port, 'GET /tree/../staff/1/me HTTP/1.1')).toMatch(/^HTTP\/1.1 401/);
    const repeated = ['api-key: a', 'API-Key: b', 'cookie: other=1', 'cookie: session=2'];
    expect(await sendRaw(server.port, 'GET /who HTTP/1.1', ...repeated)).toContain(
      '{"apiKey":"a, b","session":"2"}',
    );
    expect(await sendRaw(server.port, 'TRACE /orders HTTP/1.1')).toMatch(/^HTTP\/1.1 405/);
    const quitter = net.connect(server.port, '127.0.0.1');
    quitter.end(
      'POST /orders HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\ncontent-length: 99\r\n\r\n{',
    );
    await once(quitter.resume(), 'close');

    server.child.kill('SIGTERM');
    expect(await server.exit).toBe(143);
    // Only the application's own faults are logged.
    expect(server.stderr.match(/^\S.*/gm)).toEqual([
      'GET /fail/nothing failed: undefined',
      'GET /fail/secret failed: Error: the password is hunter2',
    ]);
    expect(app.read('dist/main.mjs')).not.toContain('a rarely needed report');
  },
);

/** The answer comes while the body is still unfinished. */
async function expectEarlyRefusal(port, headers) {
  const request = http.request({
    host: '127.0.0.1',
    port,
    path: '/orders',
    method: 'POST',
    headers,
    agent: false,
  });
  request.write('a'.repeat(5000));
  const [response] = await once(request, 'response');
  expect(response.statusCode).toBe(413);
  request.on('error', () => {}).destroy();
}

async function expectStaticFiles(app, { send, port }) {
  const large = 'abcdefg'.repeat(50_000);
  app.write({
    'secret.txt': 'outside',
    'public-not/secret.txt': 'outside',
    'public/.env': 'outside',
    'public/é 100%.txt': 'odd',
    'public/empty.txt': '',
    'public/large.txt': large,
  });
  fs.symlinkSync('../secret.txt', app.path('public/out.txt'));
  fs.symlinkSync('../public-not', app.path('public/beside'));
  fs.symlinkSync('digits.txt', app.path('public/in.txt'));
  const etag = (await send('/site/digits.txt')).headers.get('etag');
  const range = (value, more) => ({ headers: { range: `bytes=${value}`, ...more } });
  await expectAnswers(send, [
    [
      '/site/',
      { status: 200, body: '<h1>Shop</h1>\n', headers: { 'content-type': 'text/html; charset=utf-8' } },
    ],
    ['/site', { status: 301, headers: { location: './site/' } }],
    ['/site/docs?a=1', { status: 301, headers: { location: './docs/?a=1' } }],
    ['/site/%C3%A9%20100%25.txt', { status: 200, body: 'odd' }],
    ['/site/in.txt', { status: 200, body: '0123456789' }],
    ['/site/empty.txt', { status: 200, body: '' }],
    ['/site/large.txt', { status: 200, body: large }],
    ['/site/digits.txt', { method: 'HEAD' }, { status: 200, body: '', headers: { 'content-length': '10' } }],
    ['/site/digits.txt', { headers: { 'if-none-match': etag } }, { status: 304 }],
    [
      '/site/digits.txt',
      range('2-4'),
      { status: 206, body: '234', headers: { 'content-range': 'bytes 2-4/10' } },
    ],
    ['/site/digits.txt', range('-2'), { status: 206, body: '89' }],
    ['/site/digits.txt', range('8-', { 'if-range': '"old"' }), { status: 200, body: '0123456789' }],
    ['/site/digits.txt', range('10-'), { status: 416 }],
    ['/site/digits.txt', { method: 'POST' }, { status: 405 }],
    ['/site/private/notes.txt', { headers: { 'x-user': 'ada' } }, { status: 200, body: 'for staff\n' }],
    ['/site/private/notes.txt', { status: 401 }],
    ['/site/missing.txt', { status: 404 }],
  ]);
  const escapes = [
    ['../secret.txt', '%2e%2e/secret.txt', '..%2fsecret.txt', '..%5csecret.txt', '%252e%252e/secret.txt'],
    ['out.txt', 'beside/secret.txt', '.env', '%2eenv', 'digits.txt%00', app.path('secret.txt')],
    ['/private/notes.txt', 'private%2fnotes.txt', 'docs/..%2fprivate/notes.txt', 'PRIVATE/notes.txt'],
  ].flat();
  for (const path of escapes) {
    expect.soft(await sendRaw(port, `GET /site/${path} HTTP/1.1`), path).toMatch(/^HTTP\/1.1 40[04]/);
  }
}

test('plain routes are served before Node has loaded its fetch classes', async () => {
  const app = webApp(`class Loaded { hasFetch = (process as any).moduleLoadList.join().includes('undici'); }
    @RestController() class Probe {
      @PostMapping('/{id}') probe(id: PathVariable<number>, body: RequestBody<number[]>) { return new Loaded(); }
    }`).build();
  const { send } = await serve(app);
  const probe = async (path) =>
    (
      await send(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: '[1]' })
    ).json();
  expect([await probe('/1'), await probe('/1')]).toEqual([{ hasFetch: false }, { hasFetch: false }]);
  expect([await probe('/x'), await probe('/1')]).toMatchObject([{ status: 400 }, { hasFetch: false }]);
  expect([await probe('/1/2'), await probe('/1')]).toMatchObject([{ status: 404 }, { hasFetch: true }]);
});

test('a start that cannot work says why', async () => {
  const app = webApp(
    `@RestController() @CrossOrigin('\${origins:https://a.example}') class Hello { @GetMapping() hello() { return 'hello'; } }
    @Component() class Guard implements WebFilter {
      paths = [process.env.GUARDED ?? '/admin/**'];
      filter(_: WebExchange, next: () => Promise<Response>) { return next(); }
    }`,
  ).build();
  const { port } = await serve(app);
  const start = (env) => app.start({ env: { ...ON_LOOPBACK, ...env } });

  const taken = start({ SERVER_PORT: String(port) });
  expect(taken.status).toBe(1);
  expect(taken.stderr).toContain(`cannot listen on port ${port} of 127.0.0.1: the port is in use. Stop the`);
  expect(start({ SERVER_PORT: '70000' }).stderr).toContain('server.port must be a whole number up to 65535');
  expect(start({ GUARDED: 'admin/**' }).stderr).toContain("Guard has the path 'admin/**', but");
  expect(start({ ORIGINS: 'a.example' }).stderr).toContain("'a.example' is not an origin");
  expect(start({ SERVER_PORT: '-1' })).toMatchObject({ status: 0, stdout: 'undefined\n' });
});
