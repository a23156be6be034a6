import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { TSC } from '../package/typescript.js';
import { startDatabase } from './support/dynamodb.js';
import { NODE_22, runOn } from './support/processes.js';
import { buildAsScripted, copyProject, installed } from './support/projects.js';

const CALL = `const { handler } = await import(process.argv[2]);
for (const [index, event] of JSON.parse(process.argv[3]).entries()) {
  const answer = await handler(event, { awsRequestId: 'request-' + index }).then(
    ({ statusCode, body }) => [statusCode, JSON.parse(body)],
    (error) => [error.code ?? error.name, error.message],
  );
  console.log(JSON.stringify(answer));
}`;

const order = (product, quantity) => ({ body: JSON.stringify({ product, quantity }) });

function copyExample() {
  const app = copyProject('examples/lambda', { link: ['@types/node', '@aws-sdk/client-dynamodb'] });
  app.link('@types/aws-lambda', installed('@types/aws-lambda'));
  return app;
}

/** Nothing stays installed, as on Lambda. */
function deployExample() {
  const app = buildAsScripted(copyExample(), NODE_22.command);
  fs.rmSync(app.path('node_modules'), { recursive: true });
  app.write({ 'call.mjs': CALL });
  return app;
}

/** Gives the answers of one process to these events. */
async function call(app, name, events, env) {
  const output = await runOn(NODE_22, app, ['call.mjs', `./dist/${name}.mjs`, JSON.stringify(events)], env);
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** The packages that a bundle and its chunks hold code from, by their source maps. */
function packagesIn(app, name) {
  const maps = fs
    .readdirSync(app.path('dist'))
    .filter((file) => file.startsWith(`${name}.`) && file.endsWith('.map'));
  expect(maps).not.toEqual([]);
  const sources = maps.flatMap((file) => JSON.parse(app.read(`dist/${file}`)).sources);
  return [...new Set(sources.flatMap((source) => /@(?:aws|smithy)[\w-]*\/[\w-]+/.exec(source) ?? []))];
}

test('the example type-checks', () => {
  expect(copyExample().node([TSC[7], '--skipLibCheck'])).toMatchObject({ stdout: '', status: 0 });
});

test('two handlers hold no SDK, and need none of its settings', async () => {
  const app = deployExample();
  expect(packagesIn(app, 'place-order')).toContain('@aws-sdk/client-dynamodb');
  for (const name of ['list-products', 'quote']) {
    expect(packagesIn(app, name)).toEqual([]);
    expect(app.read(`dist/${name}.mjs`)).not.toMatch(/DynamoDB|@aws-sdk/);
  }

  const [[status, products]] = await call(app, 'list-products', [{}], { CATALOG_PRICES_TEA: '300' });
  expect(status).toBe(200);
  expect(Object.fromEntries(products.map(({ product, price }) => [product, price]))).toEqual({
    coffee: 1200,
    filters: 450,
    grinder: 8900,
    tea: 300,
  });

  const encoded = { body: btoa(order('filters', 1).body), isBase64Encoded: true };
  expect(
    await call(app, 'quote', [order('coffee', 2), encoded, order('tea', 1), order('coffee', 0), {}]),
  ).toEqual([
    [200, { total: 2880 }],
    [200, { total: 540 }],
    [400, { error: 'we do not sell tea' }],
    [400, { error: 'quantity must be a whole number from 1 to 1000' }],
    [400, { error: 'the body is not JSON' }],
  ]);
});

test('the third stores orders in DynamoDB', async () => {
  const app = deployExample();
  // A cache that is not used gives a warning, for which a call fails.
  expect(fs.readdirSync(app.path('dist')).filter((name) => name.endsWith('.cache'))).toEqual([
    expect.stringMatching(/^place-order/),
  ]);
  const database = await startDatabase();
  onTestFinished(database.close);
  const place = (events, env) => call(app, 'place-order', events, { ...database.env, ...env });

  expect(await place([order('tea', 1), order('coffee', 2)])).toEqual([
    [400, { error: 'we do not sell tea' }],
    [201, { id: 'request-1', product: 'coffee', quantity: 2, total: 2880 }],
  ]);
  expect(await place([order('coffee', 1)], { ORDERS_TABLE: 'absent' })).toEqual([
    ['ResourceNotFoundException', expect.any(String)],
  ]);
  expect(await place([order('coffee', 1)], { ORDERS_TABLE: undefined })).toEqual([
    ['invalid-config', expect.stringContaining('ORDERS_TABLE')],
  ]);
  expect(await database.items()).toEqual([
    { id: { S: 'request-1' }, product: { S: 'coffee' }, quantity: { N: '2' }, total: { N: '2880' } },
  ]);
});
