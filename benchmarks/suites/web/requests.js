const PRODUCT = { name: 'tea', price: 4.5, tags: ['green', 'loose'] };
const stored = (id) => ({ id, name: `product ${id}`, price: 100 + id, tags: ['new'] });
const sending = (body) => ({ headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

/** One for each route. The load goes through them in turn. */
export const REQUESTS = [
  { method: 'GET', path: '/hello', answer: [200, 'hello'] },
  { method: 'GET', path: '/status', answer: [200, { up: true }] },
  { method: 'GET', path: '/me', headers: { 'x-user': 'a' }, answer: [200, { user: 'a' }] },
  { method: 'GET', path: '/search?q=green+tea&page=2', answer: [200, { q: 'green tea', page: 2 }] },
  { method: 'GET', path: '/products?limit=5', answer: [200, [0, 1, 2, 3, 4].map(stored)] },
  { method: 'GET', path: '/products/7', answer: [200, stored(7)] },
  { method: 'GET', path: '/products/7/reviews/first', answer: [200, { id: 7, review: 'first' }] },
  { method: 'POST', path: '/products', ...sending(PRODUCT), answer: [201, { id: 50, ...PRODUCT }] },
  { method: 'PUT', path: '/products/7', ...sending(PRODUCT), answer: [200, { id: 7, ...PRODUCT }] },
  { method: 'DELETE', path: '/products/7', answer: [204, ''] },
];

/** Every side must check its input, or the comparison is not fair. */
export const REFUSED = [
  { method: 'GET', path: '/products/x' },
  { method: 'GET', path: '/search' },
  { method: 'GET', path: '/me' },
  { method: 'POST', path: '/products', ...sending({ ...PRODUCT, tags: [1] }) },
];
