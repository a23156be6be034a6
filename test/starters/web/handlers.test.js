import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectShop } from './contract.js';
import { copyShop } from './support.js';

/** API Gateway's events, in the two payload formats. */
const FORMATS = {
  '1.0': (url, method, headers) => ({
    httpMethod: method,
    path: url.pathname,
    headers,
    multiValueHeaders: Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, [value]])),
    multiValueQueryStringParameters: url.search
      ? Object.fromEntries([...url.searchParams.keys()].map((name) => [name, url.searchParams.getAll(name)]))
      : null,
    requestContext: { stage: 'orders', domainName: url.host },
  }),
  '2.0': (url, method, { cookie, ...headers }) => ({
    version: '2.0',
    rawPath: `/prod${url.pathname}`,
    rawQueryString: url.search.slice(1),
    headers,
    cookies: cookie?.split('; '),
    requestContext: { stage: 'prod', domainName: url.host, http: { method } },
  }),
};

function throughGateway(handler, format) {
  return async (path, init) => {
    const request = new Request(`https://gateway.example${path}`, init);
    const bytes = Buffer.from(await request.arrayBuffer());
    const isText = /json/.test(request.headers.get('content-type'));
    const result = await handler({
      ...FORMATS[format](new URL(request.url), request.method, Object.fromEntries(request.headers)),
      body: bytes.length > 0 ? bytes.toString(isText ? 'utf8' : 'base64') : null,
      isBase64Encoded: !isText,
    });
    const headers = new Headers(result.headers);
    const cookies = format === '2.0' ? result.cookies : result.multiValueHeaders?.['set-cookie'];
    for (const cookie of cookies ?? []) headers.append('set-cookie', cookie);
    const body = result.body ? Buffer.from(result.body, result.isBase64Encoded ? 'base64' : 'utf8') : null;
    return new Response(body, { status: result.statusCode, headers });
  };
}

test('the handlers answer as the server does, and bundle none of it', async () => {
  const expectAll = (send) => expectShop(send, { hasCors: false });
  const app = copyShop({ hasCors: false }).build('src/worker.ts', 'src/lambda.ts');
  const load = (name) => import(pathToFileURL(app.path(`dist/${name}.mjs`)).href);
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());

  const { fetch } = (await load('worker')).default;
  await expectAll((path, init) =>
    fetch(new Request(`https://shop.example${path}`, init), { bindings: true }),
  );

  const { handler } = await load('lambda');
  await expectAll(throughGateway(handler, '2.0'));
  // A copy, whose visits count from the start.
  app.write({ 'dist/again.mjs': app.read('dist/lambda.mjs') });
  await expectAll(throughGateway((await load('again')).handler, '1.0'));

  // As the console's test events are: no lists, and text that is not ASCII.
  const plain = {
    httpMethod: 'GET',
    path: '/text',
    queryStringParameters: { n: '1', tag: '€' },
    headers: { a: '€' },
  };
  expect(await handler(plain)).toMatchObject({
    body: '{"n":1,"flag":false,"tags":["€"]}',
    isBase64Encoded: false,
  });
  expect(await handler({ ...plain, path: '/away', headers: { 'a b': 'c' } })).toMatchObject({
    statusCode: 400,
  });
  await expect(handler({ Records: [] })).rejects.toThrow('LambdaHandler takes API Gateway events');

  for (const name of ['worker', 'lambda']) {
    expect(app.read(`dist/${name}.mjs`)).not.toMatch(/node:http|NodeServer|keep-alive-timeout/);
  }
  expect(app.read('dist/worker.mjs')).not.toContain('isBase64Encoded');
});
