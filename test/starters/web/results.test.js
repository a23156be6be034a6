import { expect, test } from 'vitest';
import { PEERS, serve, webApp } from './support.js';

const RESULTS = `import fs from 'node:fs';
  import { PassThrough, Readable } from 'node:stream';
  class Price { constructor(readonly cents: number) {} }
  @RestController() class Results {
    @GetMapping('/node') node(): Readable { return Readable.from(['a', Buffer.from('b')]); }
    @GetMapping({ path: '/events', produces: 'text/event-stream' })
    async *events(): AsyncGenerator<string> { yield 'data: é\\n\\n'; }
    @GetMapping('/missing') missing() { return fs.createReadStream('no-such-file'); }
    @GetMapping('/objects') async *objects() { yield { id: 1 }; }
    @GetMapping('/quiet') quiet() {
      const stream = new PassThrough().on('close', () => console.log('closed'));
      stream.write('first');
      return stream;
    }
    @GetMapping('/error') error() { return Object.assign(new Error('failed'), { query: 'secret' }); }
    @GetMapping({ path: '/page', produces: 'text/html' }) page() { return 'é'; }
    @GetMapping('/price') price(): Price { return new Price(1); }
  }`;

test('Node streams and generators are streamed, and a returned error is not sent', async () => {
  const server = await serve(webApp(RESULTS).build());
  const read = async (path, init) => {
    const response = await server.send(path, init);
    return [response.status, response.headers.get('content-type'), await response.text()];
  };
  // Only a stream that fails at once can still get a status.
  for (const path of ['/missing', '/objects'])
    expect(
      await read(path).then(
        ([status]) => status,
        () => 'cut',
      ),
    ).toBeOneOf([500, 'cut']);
  await read('/missing', { method: 'HEAD' });
  expect(await read('/node')).toEqual([200, 'application/octet-stream', 'ab']);
  expect(await read('/events')).toEqual([200, 'text/event-stream', 'data: é\n\n']);
  expect(await read('/page')).toEqual([200, 'text/html; charset=UTF-8', 'é']);
  expect(await read('/error')).toEqual([
    500,
    'application/problem+json',
    expect.not.stringContaining('secret'),
  ]);

  await (await server.send('/quiet')).body.cancel();
  await expect.poll(() => server.stdout, { timeout: 10_000 }).toContain('closed');
  expect(server.stderr).toMatch(/ENOENT[^]*strings or bytes/);
  expect(server.child.exitCode).toBeNull();
});

test('OpenAPI shows them as bytes, and has the fields that a constructor declares', () => {
  const app = webApp(RESULTS, { on: '@EnableOpenApi()', link: [...PEERS, '@types/node'] }).build();
  const { paths, components } = JSON.parse(app.read('dist/openapi.json'));
  const typesOf = (path) => Object.keys(paths[path].get.responses[200].content);
  expect([typesOf('/node'), typesOf('/events')]).toEqual([
    ['application/octet-stream'],
    ['text/event-stream'],
  ]);
  expect(components.schemas.Price).toMatchObject({ properties: { cents: { type: 'number' } } });
});
