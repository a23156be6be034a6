import fs from 'node:fs';
import { validate } from '@readme/openapi-parser';
import { expect, test } from 'vitest';
import { copyShop, PEERS, webApp } from './support.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const jsonOf = ({ content }) => content['application/json'].schema;

/** The validator may read nothing but the document. */
function check(document) {
  return validate(structuredClone(document), { resolve: { external: false } });
}

test("the shop's document is valid, and says what the routes take and give", async () => {
  const document = JSON.parse(copyShop().build().read('dist/openapi.json'));
  expect(await check(document)).toMatchObject({ valid: true, warnings: [] });
  expect(await check({ ...document, components: {} })).toMatchObject({ valid: false });

  const { info, tags, paths } = document;
  const { schemas } = document.components;
  expect(info).toEqual({ title: 'Shop', version: '2.0.0' });
  expect(tags).toContainEqual({ name: 'Order', description: 'Takes and finds orders.' });
  expect(Object.keys(paths).filter((path) => /odd|openapi|\/orders/.test(path))).toEqual([
    '/orders',
    '/orders/latest',
    '/orders/{id}',
  ]);

  const order = paths['/orders/{id}'];
  expect(order.get).toMatchObject({
    operationId: 'orderController_find',
    summary: 'Finds an order.',
    description: 'Old ones are kept for a year.',
    parameters: [
      {
        name: 'id',
        in: 'path',
        required: true,
        description: 'The number on the receipt',
        schema: { type: 'number' },
      },
    ],
    responses: { 200: { description: 'The order' }, 400: {} },
  });
  expect(order.delete).toMatchObject({
    parameters: [{ name: 'id', schema: { type: 'integer' } }],
    responses: { 204: {} },
  });
  expect(order.put.requestBody.required).toBe(false);
  expect(schemas.PartialNewOrder.required).toBeUndefined();
  expect(jsonOf(paths['/orders'].post.responses[201])).toEqual(ref('Order'));
  expect(jsonOf(paths['/orders/latest'].get.responses[200])).toEqual(ref('PageOrder'));
  expect(paths['/orders'].get.parameters[0]).toEqual({
    name: 'state',
    in: 'query',
    required: false,
    schema: ref('State'),
  });
  expect(schemas.Line).toEqual({
    type: 'object',
    properties: {
      sku: { type: 'string', description: "The product's code." },
      quantity: { type: 'integer' },
      parts: { type: 'array', items: ref('Line') },
    },
    required: ['sku', 'quantity'],
  });
  expect(schemas.NewOrder.properties).toMatchObject({
    payment: ref('Payment'),
    due: { type: 'string', format: 'date-time' },
    note: { anyOf: [{ type: 'string' }, { type: 'null' }] },
  });

  // From zod: what it takes may lack a field that has a default, and what it gives may not.
  const { requestBody, responses } = paths['/customers'].post;
  const [taken, given] = [requestBody, responses[200]].map(
    (own) => schemas[jsonOf(own).$ref.split('/').at(-1)],
  );
  expect(taken).toMatchObject({
    required: ['email'],
    properties: { email: { format: 'email' }, addresses: { items: ref('Address') }, friend: ref('Customer') },
  });
  expect(given.required).toEqual(['email', 'addresses']);
  expect(paths['/pages/{even}'].get.parameters).toMatchObject([
    { name: 'even', schema: { type: 'number' } },
    { name: 'page', required: false, schema: { type: 'integer', minimum: 1, default: 1 } },
    { name: 'exact' },
  ]);
  expect(paths['/text'].get.parameters[1]).toMatchObject({ required: false, schema: { default: false } });
  expect(paths['/uploads'].post.requestBody.content).toMatchObject({
    'multipart/form-data': { schema: { required: ['photo'], properties: { photo: { format: 'binary' } } } },
  });
});

test('awkward types and routes leave the document valid, with a warning where it says less', async () => {
  const app = webApp(
    `import * as v from 'valibot';
    import type { Item as OtherItem } from './other.js';
    interface Item { own: string }
    type Json = string | { [key: string]: Json } | { next: Json | number };
    const Opaque = v.object({ a: v.string() });
    @RestController() class Odd {
      @GetMapping('/a') a(): Item | undefined { return undefined; }
      @GetMapping('/b') b(): Promise<OtherItem[]> { return Promise.resolve([]); }
      @GetMapping('/c') c(): [number, string] { return [1, '']; }
      @PostMapping('/d') d(body: RequestBody<Valid<typeof Opaque>>): Response | Item { return new Response(); }
      @GetMapping('/e/{id:[0-9]+}') e() {}
      @GetMapping('/e/{name}') f() {}
      @RequestMapping(['/g', '/h', '/i/**']) g(): Json { return ''; }
    }`,
    {
      on: "@EnableOpenApi({ file: 'api/v1.json' })",
      files: { 'src/other.ts': 'export interface Item { other: number }' },
      link: [...PEERS, 'valibot'],
    },
  );
  const { status, stderr } = app.cli();
  expect([status, stderr.match(/(?<=warning\[undocumented\]: ).*/g)]).toEqual([
    0,
    [
      'the OpenAPI document allows any value for [number, string]',
      'the OpenAPI document allows any value for Valid<typeof Opaque>',
      'OpenAPI cannot tell GET /e/{name} from another route',
    ],
  ]);
  expect(fs.existsSync(app.path('dist/openapi.json'))).toBe(false);
  expect(app.read('dist/main.mjs')).not.toContain('operationId');
  const document = JSON.parse(app.read('dist/api/v1.json'));
  expect(await check(document)).toMatchObject({ valid: true });
  expect(Object.keys(document.paths['/a'].get.responses)).toEqual(['200', '204', 'default']);
  expect(jsonOf(document.paths['/d'].post.responses['2XX'])).toEqual(ref('Item'));
  expect(document.components.schemas).toMatchObject({
    Item: { required: ['own'] },
    Item2: { required: ['other'] },
  });
});
