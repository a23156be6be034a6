import { serve } from '@hono/node-server';
import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { app } from './app';
import { toNewProduct } from './checks';
import { Store } from './store';

function refuse(status: 400 | 404): never {
  throw new HTTPException(status);
}

function integer(text: string): number {
  return /^-?\d+$/.test(text) ? Number(text) : refuse(400);
}

async function productOf(c: Context) {
  return toNewProduct(await c.req.json()) ?? refuse(400);
}

const store = new Store();
app
  .get('/hello', (c) => c.text('hello'))
  .get('/status', (c) => c.json({ up: true }))
  .get('/me', (c) => c.json({ user: c.req.header('x-user') ?? refuse(400) }))
  .get('/search', (c) =>
    c.json({ q: c.req.query('q') ?? refuse(400), page: integer(c.req.query('page') ?? '1') }),
  )
  .get('/products', (c) => c.json(store.list(integer(c.req.query('limit') ?? '10'))))
  .get('/products/:id', (c) => c.json(store.find(integer(c.req.param('id'))) ?? refuse(404)))
  .get('/products/:id/reviews/:review', (c) =>
    c.json({ id: integer(c.req.param('id')), review: c.req.param('review') }),
  )
  .post('/products', async (c) => c.json(await store.save(50, await productOf(c)), 201))
  .put('/products/:id', async (c) => c.json(await store.save(integer(c.req.param('id')), await productOf(c))))
  .delete('/products/:id', (c) => {
    store.find(integer(c.req.param('id')));
    return c.body(null, 204);
  });

export const port = await new Promise<number>((resolve) => {
  serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, (address) => resolve(address.port));
});
