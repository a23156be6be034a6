// What each function is called with, and what every version of it must answer. The first three calls are timed.
import { SignJWT } from 'jose';

export const SECRET = 'a secret of the benchmark, 32 bytes or more';
export const SCHEMA = ['products', 'customers', 'orders']
  .map(
    (table) =>
      `create table ${table} (id serial primary key, name text); insert into ${table} (name) values ('tea');`,
  )
  .join('\n');

const ORDER = {
  id: '7f9c24e8-3b12-4fef-91e0-5d1f2a6c8b01',
  email: 'buyer@shop.example',
  placedAt: '2026-03-02T10:15:00Z',
  currency: 'EUR',
  lines: [{ sku: 'TEA-1', quantity: 2, price: 4.5 }],
};
const message = (order) => ({ Records: [{ messageId: 'message-1', body: JSON.stringify(order) }] });

const worker = [
  { event: message(ORDER), answer: [{ stored: ORDER.id, total: 9 }] },
  {
    event: message({ ...ORDER, lines: [...ORDER.lines, ...ORDER.lines] }),
    answer: [{ stored: ORDER.id, total: 18 }],
  },
  { event: message({ ...ORDER, lines: [] }), answer: [{ rejected: 'sent-1' }] },
];

const token = await new SignJWT({ sub: 'user-1' })
  .setProtectedHeader({ alg: 'HS256' })
  .sign(new TextEncoder().encode(SECRET));

/** An HTTP API's event, in payload format 2.0. */
function request(method, rawPath, { body, authorization = `Bearer ${token}` } = {}) {
  const type = body && (typeof body === 'string' ? 'text/plain' : 'application/json');
  return {
    version: '2.0',
    rawPath,
    rawQueryString: '',
    headers: { host: 'api.shop.example', authorization, 'content-type': type },
    requestContext: { domainName: 'api.shop.example', stage: '$default', http: { method, path: rawPath } },
    body: typeof body === 'object' ? JSON.stringify(body) : body,
    isBase64Encoded: false,
  };
}

const TEA = { id: 1, name: 'tea' };
const api = [
  { event: request('GET', '/me'), answer: [200, '{"user":"user-1"}'] },
  { event: request('GET', '/products/1'), answer: [200, JSON.stringify(TEA)] },
  { event: request('POST', '/orders/1/invoice'), answer: [201, '{"key":"invoice-1.pdf"}'] },
  { event: request('GET', '/health', { authorization: '' }), answer: [200, '{"up":true}'] },
  { event: request('GET', '/me', { authorization: `Bearer ${token}x` }), answer: [401] },
  { event: request('GET', '/customers'), answer: [200, JSON.stringify([TEA])] },
  { event: request('GET', '/customers/2'), answer: [404] },
  { event: request('GET', '/orders/x'), answer: [400] },
  { event: request('PUT', '/products/1', { body: { name: 'tea' } }), answer: [200, JSON.stringify(TEA)] },
  { event: request('POST', '/products', { body: { name: 1 } }), answer: [400] },
  { event: request('DELETE', '/orders/2'), answer: [204, ''] },
  { event: request('PUT', '/files/note', { body: 'a note' }), answer: [200, '{"key":"note"}'] },
  { event: request('GET', '/files/note'), answer: [200, 'a note'] },
];

const BOOKING = {
  email: 'guest@hotel.example',
  room: 'double',
  bookedOn: '2026-03-02',
  arrival: '2026-06-05',
  departure: '2026-06-08',
  guests: [{ name: 'first guest', age: 30 }],
};
const DUE = 'Monday, 9 March 2026';
const logic = [
  { event: BOOKING, answer: { total: 37_800, due: DUE } },
  { event: { ...BOOKING, room: 'single', coupon: 'WELCOME' }, answer: { total: 23_800, due: DUE } },
  {
    event: { ...BOOKING, departure: '2026-06-01' },
    answer: { faults: { departure: ['must follow the arrival'] } },
  },
];

/** Each framework words its errors in its own way, so only their status is compared. */
const readHttp = ({ statusCode, body }) => (statusCode < 400 ? [statusCode, body] : [statusCode]);

export const FUNCTIONS = [
  { name: 'worker', folder: 'worker', calls: worker, read: (result) => result },
  { name: 'API', folder: 'api', calls: api, read: readHttp },
  { name: 'logic', folder: 'logic', calls: logic, read: (result) => result },
];
