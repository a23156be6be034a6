// A filter gives the same answers with stand-ins as with Node's fetch classes, and gets those where it needs them.
import { expect, test } from 'vitest';
import { observe, watch } from '../../incremental/support.js';
import { PEERS, sendRaw, serve, webApp } from './support.js';

const ROUTES = `import type { RequestAttribute } from 'prewire/web';
  @RestController() class Routes {
    @GetMapping('/loaded') loaded() { return (process as any).moduleLoadList.join().includes('undici'); }
    @GetMapping('/echo') echo(added: RequestHeader<string>, seen: RequestAttribute<unknown>) { return { added, seen }; }
    @PostMapping('/sum') sum(numbers: RequestBody<number[]>) { return numbers.reduce((a, b) => a + b); }
    @PostMapping('/nothing') nothing() {}
    @GetMapping('/own') own() { return Response.json('own', { status: 202 }); }
  }`;

/** With REAL set, the last filter applies, and so all of them get the real classes. */
const FILTERS = `import { Order } from 'prewire';
  type Next = () => Promise<Response>;
  @Component() @Order(1) class Outer implements WebFilter {
    async filter({ route }: WebExchange, next: Next) {
      const response = await next();
      response.headers.set('X-Route', \`\${route?.path} \${response.status}\`);
      response.headers.append('set-cookie', 'outer=1');
      return response;
    }
  }
  @Component() @Order(2) class Inner implements WebFilter {
    async filter(exchange: WebExchange, next: Next) {
      const { method, url, headers } = exchange.request;
      const act = headers.get('X-Act');
      if (act === 'refuse') throw new ResponseStatusError(401, 'no entry');
      if (act === 'answer') return Response.json('early', { status: 203 });
      if (act === 'forget') return undefined as never;
      const sent = [...headers].filter(([name]) => /^(x-|cookie)/.test(name));
      exchange.attributes.set('seen', { method, url: url.replace(/:\\d{4,}/, ''), sent, hosts: exchange.host.length });
      headers.set('added', 'by a filter');
      const response = await next();
      response.headers.append('set-cookie', 'inner=1');
      if (act === 'rewrite') return new Response((await response.text()).toUpperCase(), response);
      const size = act === 'peek' && response instanceof Response && (await response.clone().text()).length;
      if (size) response.headers.set('x-size', String(size));
      if (act === 'bad-header') response.headers.set('x-bad', 'a\\r\\nx-injected: 1');
      if (act === 'odd-header') response.headers.set('x-odd', 'a\\x01');
      return response;
    }
  }
  @Component() @Order(3) class Real implements WebFilter {
    paths = [process.env.REAL ? '/**' : '/none'];
    filter({ request }: WebExchange, next: Next) { return request instanceof Request ? next() : Response.error(); }
  }`;

const json = (body) => ({ method: 'POST', headers: { 'content-type': 'application/json' }, body });
const acting = (act) => ({ headers: { 'x-act': act } });

/** None of these needs the real classes. */
const LIGHT = [
  ['/echo?a=%C3%A9&b', { headers: { 'x-b': '1', 'X-A': 'two words', cookie: 'a=1; b=2' } }],
  ['/sum', json('[1,2]')],
  ['/sum', json('[1,')],
  ['/nothing', { method: 'POST' }],
  ['/echo', acting('refuse')],
];
const HEAVY = [
  ...['answer', 'forget', 'rewrite', 'peek', 'bad-header'].map((act) => ['/echo', acting(act)]),
  ['/own'],
  ['/missing'],
  ['/echo', { method: 'HEAD' }],
  ['/sum', json(`[${'1,'.repeat(2000)}1]`)],
];
const SMALL_BODIES = { WEB_MAXBODYSIZE: '1000' };

async function answersOf({ send }, requests) {
  const answers = [];
  for (const [path, init] of requests) {
    const response = await send(path, init);
    const headers = [...response.headers].filter(([name]) => /^(x-|set-cookie|content-type)/.test(name));
    answers.push([response.status, headers, await response.text()]);
  }
  return answers;
}

test('on the server, filters answer alike with stand-ins and with the real classes', async () => {
  const app = webApp(ROUTES + FILTERS).build('--minify');
  const [light, real] = [await serve(app, SMALL_BODIES), await serve(app, { ...SMALL_BODIES, REAL: '1' })];
  const hasLoaded = async ({ send }) => (await send('/loaded')).json();

  const answers = await answersOf(light, LIGHT);
  expect(answers).toEqual(await answersOf(real, LIGHT));
  expect(answers.map(([status]) => status)).toEqual([200, 200, 400, 204, 401]);
  expect(answers[1]).toEqual([
    200,
    [
      ['content-type', 'application/json'],
      ['set-cookie', 'inner=1'],
      ['set-cookie', 'outer=1'],
      ['x-route', '/sum 200'],
    ],
    '3',
  ]);
  expect(JSON.parse(answers[0][2])).toMatchObject({
    added: 'by a filter',
    seen: { method: 'GET', url: 'http://127.0.0.1/echo?a=%C3%A9&b', hosts: 2 },
  });
  expect([await hasLoaded(light), await hasLoaded(real)]).toEqual([false, true]);

  const rest = await answersOf(light, [...HEAVY, ...LIGHT]);
  expect(rest).toEqual(await answersOf(real, [...HEAVY, ...LIGHT]));
  expect(rest.slice(0, HEAVY.length).map(([status]) => status)).toEqual([
    203, 500, 200, 200, 500, 202, 404, 200, 413,
  ]);

  const raw = (...lines) =>
    Promise.all(
      [light, real].map(async ({ port }) => (await sendRaw(port, ...lines)).replace(/^date:.*/im, '')),
    );
  for (const lines of [
    ['host: Shop.Example:80'],
    ['host: a b'],
    ['x-a: 1', 'X-A: 2'],
    ['x-act: odd-header'],
  ]) {
    const [own, expected] = (await raw('GET /echo HTTP/1.1', ...lines)).map((text) => text.split('\r\n'));
    expect([own[0], own.at(-1)], lines.join()).toEqual([expected[0], expected.at(-1)]);
  }
  expect(await answersOf(light, LIGHT)).toEqual(answers);
});

test('on Lambda too', () => {
  const event = (rawPath, headers, body) => ({
    rawPath,
    headers,
    body,
    cookies: ['a=1', 'b=2'],
    requestContext: { domainName: 'shop.example', http: { method: body ? 'POST' : 'GET' } },
  });
  const events = [
    event('/echo', { 'X-A': ' é ' }),
    event('/sum', { 'content-type': 'application/json' }, '[1,2]'),
    { httpMethod: 'GET', path: '/echo' },
    ...['refuse', 'answer', 'rewrite', 'peek', 'a\nb'].map((act) => event('/echo', { 'x-act': act })),
  ];
  const app = webApp(`import { LambdaHandler } from 'prewire/web';${ROUTES}${FILTERS}`, {
    end: 'export const handler = toHandler(App, LambdaHandler);',
    files: {
      'call.mjs': `import { handler } from './dist/main.mjs';
        for (const event of ${JSON.stringify(events)}) console.log(JSON.stringify(await handler(event, {})));`,
    },
  }).build();
  const results = (env) => app.node(['call.mjs'], { env }).lines.map((line) => JSON.parse(line));
  const own = results();
  expect(own).toEqual(results({ REAL: '1' }));
  expect(own.map(({ statusCode }) => statusCode)).toEqual([200, 200, 200, 401, 203, 200, 200, 400]);
  expect([own[1].cookies, own[2].multiValueHeaders['set-cookie']]).toEqual(
    Array(2).fill(['inner=1', 'outer=1']),
  );
});

const stamp = (body, { head = '@Component()', more = '' } = {}) => `${head} class Stamp implements WebFilter {
    ${more}
    async filter(exchange: WebExchange, next: () => Promise<Response>) {
      const value = String(await (${body}));
      const response = await next();
      response.headers.set('x-value', value);
      return response;
    }
  }`;

async function stampOf(app) {
  const response = await (await serve(app)).send('/loaded', { headers: { 'x-user': 'ada' } });
  return [response.headers.get('x-value'), await response.json()];
}

test.each([
  ["exchange.request.headers.get('x-user')", 'ada', false],
  ['userOf(exchange.request)', 'ada', false],
  ['(exchange.host[0] as any).socket.remoteAddress', '127.0.0.1', false],
  ['exchange.request.clone().text().then((text) => text.length)', '0', true],
  ["new Request(exchange.request).headers.get('x-user')", 'ada', true],
  ['exchange.request.signal.aborted', 'false', true],
  ['isReal(exchange.request)', 'true', true],
])('a filter that uses %s gets %s (real classes: %s)', async (body, value, hasLoaded) => {
  const files = {
    'src/help.ts': `export const userOf = ({ headers }: Request) => headers.get('x-user');
      export function isReal(request: Request) { return request instanceof Request; }`,
  };
  const app = webApp(`import { isReal, userOf } from './help';${ROUTES}${stamp(body)}`, { files }).build();
  expect(await stampOf(app)).toEqual([value, hasLoaded]);
  // The stand-ins ship only where a filter takes them.
  expect(app.read('dist/main.mjs').includes('HeadersStandIn')).toBe(!hasLoaded);
});

test('so does a filter that is not the class that the build has read', async () => {
  const real = `async filter({ request }: WebExchange) {
      return new Response('true', { headers: { 'x-value': String(request.signal.aborted) } });
    }`;
  const patched = stamp('1', { more: `constructor() { Object.assign(this, { ${real} }); }` });
  const extended = `import { Bean, Configuration } from 'prewire';
    ${stamp('1', { head: '' })}
    const make = (): Stamp => new (class extends Stamp { ${real} })();
    @Configuration() class Filters { @Bean() stamp(): Stamp { return make(); } }`;
  for (const source of [patched, extended]) {
    expect(await stampOf(webApp(ROUTES + source).build())).toEqual(['false', true]);
  }
});

test("the actuator's filter, which comes compiled in a library, needs no real classes", async () => {
  const app = webApp(`import { EnableActuator } from 'prewire/actuator';${ROUTES}`, {
    on: '@EnableActuator()',
    link: [...PEERS, 'prom-client'],
    files: { 'application.properties': 'management.endpoints.web.exposure.include=prometheus' },
  }).build();
  expect(app.read('dist/main.mjs')).toContain('standIns(["HttpMetricsFilter"])');
});

test('an edit inside a function that a filter calls decides anew what the filter gets', () => {
  const help = (read) => ({
    'src/help.ts': `export function read(request: Request) { return request.${read}; }`,
  });
  const app = webApp(`import { read } from './help';${ROUTES}${stamp('read(exchange.request)')}`, {
    files: help('url'),
  });
  const { analyse, write } = watch(app);
  const hasStandIns = () => JSON.stringify(observe(app, analyse()).wiring).includes('standIns');
  expect(hasStandIns()).toBe(true);
  write(help('signal'));
  expect(hasStandIns()).toBe(false);
});
