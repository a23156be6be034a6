// What the application in shop/ answers, on whichever host.
import { expect } from 'vitest';
import {
  chunked,
  expectAnswers,
  form,
  FORM_TYPE,
  invalid,
  json,
  JSON_TYPE,
  nested,
  ok,
  post,
  preflight,
  problem,
} from './cases.js';

const LINE = { sku: 'tea', quantity: 2 };

const routing = () => [
  ['/orders/7', ok({ id: 7, lines: [] }, JSON_TYPE)],
  ['/orders/latest', ok({ items: [{ id: 9, lines: [] }] })],
  ['/orders/7', { method: 'HEAD' }, ok('', JSON_TYPE)],
  ['/orders/7', { method: 'DELETE' }, { status: 204, body: '' }],
  ['/orders/7', json({ note: null }, 'PUT'), ok({ number: 7, order: { note: null } })],
  ['/orders/7', { method: 'PATCH' }, ok({ number: 7 })],
  ['/orders/7/', problem(404, { title: 'Not Found', instance: '/orders/7/' })],
  ['/orders/7', post(), problem(405, {}, { allow: 'DELETE, GET, HEAD, PATCH, PUT, OPTIONS' })],
  ['/orders', { method: 'OPTIONS' }, { status: 204, headers: { allow: 'GET, HEAD, POST, OPTIONS' } }],
  ['/files/a.b%20%2F%2541.txt', ok({ name: 'a.b /%41', extension: 'txt' })],
  ['/files/123', ok({ name: '123' })],
  ['/files/1234', problem(404)],
  ['/tree/a/%C3%A9', ok({ name: '/a/é' })],
  ['/tree', ok({ name: '' })],
  ["/it's:odd", ok({ route: { method: 'GET', path: "/it's:odd", handler: 'inputs.odd' }, hasHost: true })],
  ["/it's:even", problem(404)],
  ['/routes', ok([{ method: 'GET', path: '/away', handler: 'outputs.away' }])],
  ['/report', ok('a rarely needed report', { 'content-type': 'text/plain; charset=UTF-8' })],
  [
    '/away',
    { status: 302, headers: { location: 'https://shop.example/elsewhere', 'x-trail': 'outputs.away' } },
  ],
  ['/openapi.json', ok(expect.objectContaining({ openapi: '3.1.0' }), JSON_TYPE)],
];

const text = () => [
  ['/text?n=1.5&big=&size=', ok({ n: 1.5, flag: false })],
  [
    '/text?n=-2e1&flag=on&big=9007199254740993&since=2030-01-31T12:00:00%2B01:00&tag=a,b&tag=%C3%A9+%26&size=auto',
    ok({
      n: -20,
      flag: true,
      big: '9007199254740993',
      since: '2030-01-31T11:00:00.000Z',
      tags: ['a,b', 'é &'],
      size: 'auto',
    }),
  ],
  ['/text?n=', invalid('query n: is required')],
  [
    '/text?n=0x10&flag=maybe&big=1.5&since=2030-02-30&size=big',
    invalid(
      'query n: a number',
      'query flag: true or false',
      'query big: whole',
      'query since: ISO',
      "query size: 'auto' or number",
    ),
  ],
  ['/orders/9007199254740993', invalid('path id: too many digits')],
  ['/orders/1.5', { method: 'DELETE' }, invalid('path order: whole number')],
  ['/orders?state=paid&ids=1,2&ids=3&describe=x', ok('20 paid [1+2+3]')],
  ['/orders?state=lost&ids=1,x', invalid('query state: one of open, paid', 'query ids[1]: whole')],
  [
    '/who',
    { headers: { 'Api-Key': 'k', 'x-counts': '1, 2', cookie: 'other=1; session=a%20b' } },
    ok({ apiKey: 'k', counts: [1, 2], session: 'a b' }),
  ],
  ['/who', invalid('header api-key: is required')],
  ['/pages/4?exact=true', ok({ even: 4, page: 1, exact: true })],
  ['/pages/3?page=0', invalid('path even: must be even', 'query page: >=1')],
  ['/pages/x?page=y', invalid('path even: a number', 'query page: a number')],
];

const bodies = () => [
  [
    '/orders',
    json({ id: 5, lines: [{ ...LINE, price: 0 }], payment: { kind: 'cash', number: 1 }, due: '2030-01-31' }),
    {
      status: 201,
      body: { id: 1, lines: [LINE], payment: { kind: 'cash' }, due: '2030-01-31T00:00:00.000Z' },
      headers: { location: '/orders/1', ...JSON_TYPE },
    },
  ],
  ['/orders', post('\ufeff{\r\n"lines": []}\r\n'), { status: 201 }],
  ['/orders', chunked('{"lines":[]}'), { status: 201 }],
  [
    '/orders',
    post('{"lines":[]}', { 'content-type': 'Application/shop+JSON; charset=UTF-8' }),
    { status: 201 },
  ],
  [
    '/orders',
    post('{"lines":[],"labels":{"__proto__":"x"}}'),
    { status: 201, body: JSON.parse('{"id":1,"lines":[],"labels":{"__proto__":"x"}}') },
  ],
  [
    '/orders',
    json({ lines: [LINE, { quantity: '2', parts: [null] }], payment: { kind: 'card' }, labels: { a: true } }),
    invalid(
      'body lines[1].sku: is required',
      'body lines[1].quantity: whole number',
      'body lines[1].parts[0]: an object',
      'body payment.number: is required',
      'body labels.a: string or number',
    ),
  ],
  [
    '/orders',
    json({ lines: [], payment: { kind: 'gold' } }),
    invalid('body payment.kind: card, cash, voucher'),
  ],
  [
    '/orders',
    json({ lines: Array(50).fill(1) }),
    problem(400, { errors: expect.objectContaining({ length: 20 }) }),
  ],
  ['/orders', json([]), invalid('body: must be an object')],
  ['/orders', post('{"password": hunter2}'), problem(400, { detail: 'body: is not valid JSON' })],
  ['/orders', post(), invalid('body: is required')],
  ['/orders', post('{"lines":[]}', FORM_TYPE), problem(415)],
  ['/trees', json(nested(90, (left) => ({ left, a: 1 }), null)), ok(true)],
  ['/trees', json(nested(200, (left) => ({ left }), null)), problem(400)],
  ['/customers', json({ email: 'a@shop.example' }), ok({ email: 'a@shop.example', addresses: [] })],
  [
    '/customers',
    json({ email: 'taken@shop.example', addresses: [{ city: '' }] }),
    invalid('body addresses[0].city: Too small', 'body email: is taken'),
  ],
  ['/notes', post('é', {}), ok('# é', { 'content-type': 'text/markdown; charset=UTF-8' })],
  ['/notes', post(Uint8Array.of(0xe9), { 'content-type': 'text/plain; charset=ISO-8859-1' }), ok('# é')],
  ['/notes', post('a', { 'content-type': 'text/plain; charset=nonsense' }), problem(415)],
  ['/bytes', post(Uint8Array.of(0, 0xff, 0x80), {}), ok([0x80, 0xff, 0])],
  [
    '/uploads',
    form(
      ['photo', new Blob([new Uint8Array(9000).fill(200)]), 'é.png'],
      ['width', '3'],
      ['extras', new Blob(['a']), 'a'],
    ),
    ok({ name: 'é.png', size: 9000, start: [200, 200, 200, 200], width: 3, extras: 1 }),
  ],
  [
    '/uploads',
    form(['photo', 'words'], ['width', 'x']),
    invalid('form photo: a file', 'form width: a number'),
  ],
  ['/uploads', post('--a\r\nbroken', { 'content-type': 'multipart/form-data; boundary=a' }), problem(400)],
  ['/uploads', json({}), problem(415)],
  ['/login', post('user=a+b&remember=on&admin=1', FORM_TYPE), ok({ user: 'a b', remember: true })],
  ['/login', post(), invalid('form user: is required')],
];

const limits = () => [
  ['/raw', post('a'.repeat(4096)), ok(4096)],
  ['/raw', chunked('a'.repeat(4096)), ok(4096)],
  ['/raw', post('a'.repeat(4097)), problem(413, { detail: 'The body may have at most 4096 bytes' })],
  ['/raw', chunked('a'.repeat(4097)), problem(413)],
  ['/orders', post(' '.repeat(5000)), problem(413)],
  ['/orders', chunked(' '.repeat(5000)), problem(413)],
  ['/uploads', form(['photo', new Blob([new Uint8Array(70_000)]), 'a']), problem(413)],
];

const errors = () => [
  ['/orders/0', problem(404, { type: 'about:blank', detail: 'There is no order 0', id: 0 })],
  ['/orders', json({ lines: [{ ...LINE, sku: 'gone' }] }), { status: 409, body: { own: 'no longer made' } }],
  ['/orders/0', { method: 'DELETE' }, problem(422, { detail: 'advice: too late' })],
  ['/fail/stock', problem(422, { type: 'https://shop.example/stock' })],
  ['/fail/discontinued', { status: 410, body: 'discontinued' }],
  ['/fail/handled', { status: 500, body: { surprise: true } }],
  ['/picky', { status: 500, body: 'GET' }],
  ['/fail/nothing', problem(500)],
  [
    '/fail/secret',
    {
      status: 500,
      body: { type: 'about:blank', title: 'Internal Server Error', status: 500, instance: '/fail/secret' },
    },
  ],
];

const filters = () => [
  ['/staff/1/me', { headers: { 'x-user': 'ada' } }, ok('ada', { 'x-trail': 'staff, outputs.me' })],
  ['/staff/1/me', problem(401, {}, { 'www-authenticate': 'Basic', 'x-trail': 'outputs.me' })],
  ['/%73taff/%0A/me', problem(401)],
  ['/staff', problem(401, {}, { 'x-trail': 'none' })],
  ['/staffroom', problem(404)],
  ['/staff/1/public', ok('anyone')],
];

const cors = () => [
  [
    '/staff/1/me',
    preflight('https://a.preview.example', 'GET'),
    {
      status: 204,
      headers: {
        'access-control-allow-origin': 'https://a.preview.example',
        'access-control-allow-methods': 'GET',
        'access-control-allow-headers': 'x-user',
        'access-control-allow-credentials': 'true',
      },
    },
  ],
  ['/orders', preflight('https://shop.example.other.example', 'POST'), problem(403)],
  [
    '/staff/1/me',
    { headers: { origin: 'https://shop.example' } },
    problem(
      401,
      {},
      { 'access-control-allow-origin': 'https://shop.example', 'access-control-expose-headers': 'x-trail' },
    ),
  ],
  [
    '/orders/latest',
    { headers: { origin: 'https://shopxexample' } },
    {
      status: 200,
      headers: { 'access-control-allow-origin': null, vary: expect.stringContaining('Origin') },
    },
  ],
  [
    '/trees',
    preflight('https://other.example', 'POST'),
    {
      status: 204,
      headers: { 'access-control-allow-origin': '*', 'access-control-allow-credentials': null },
    },
  ],
];

/** `send` takes a path and the options of `fetch`. The application must be newly started. */
export async function expectShop(send, { hasCors = true } = {}) {
  const groups = [routing, text, bodies, limits, errors, filters, ...(hasCors ? [cors] : [])];
  await expectAnswers(
    send,
    groups.flatMap((cases) => cases()),
  );
  const cookies = (await send('/cookies')).headers.getSetCookie();
  expect(cookies).toEqual(['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2']);

  const visit = async () => (await send('/visit')).json();
  const overlapping = await Promise.all([visit(), visit(), visit()]);
  expect(overlapping.map(({ number }) => number).sort()).toEqual([1, 2, 3]);
  expect(await visit()).toEqual({ number: 4, ended: 3 });
}
