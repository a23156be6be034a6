import { Hono } from 'hono';

export const app = new Hono().use(async (c, next) => {
  await next();
  c.res.headers.set('x-frame-options', 'DENY');
});
