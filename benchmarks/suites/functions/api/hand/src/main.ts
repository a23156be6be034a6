import { Hono, type Context } from 'hono';
import { handle } from 'hono/aws-lambda';
import { HTTPException } from 'hono/http-exception';
import pg from 'pg';
import { Files } from './files';
import { renderInvoice } from './rare';
import { Table } from './table';
import { userOf } from './tokens';

function refuse(status: 400 | 401 | 404): never {
  throw new HTTPException(status);
}

const integer = (text = ''): number => (/^-?\d+$/.test(text) ? Number(text) : refuse(400));
const idOf = (c: Context): number => integer(c.req.param('id'));

async function nameOf(c: Context): Promise<string> {
  const { name } = await c.req.json();
  return typeof name === 'string' ? name : refuse(400);
}

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const files = new Files(process.env.FILES_BUCKET!);
const orders = new Table(pool, 'orders');
const tables = { products: new Table(pool, 'products'), customers: new Table(pool, 'customers'), orders };

const app = new Hono<{ Variables: { user: string } }>();
app.get('/health', (c) => c.json({ up: true }));
app.use(async (c, next) => {
  c.set('user', (await userOf(c.req.header('authorization'), process.env.JWT_SECRET!)) ?? refuse(401));
  await next();
});
app.get('/me', (c) => c.json({ user: c.get('user') }));
for (const [name, table] of Object.entries(tables)) {
  app
    .get(`/${name}`, async (c) => c.json(await table.list(integer(c.req.query('limit') ?? '10'))))
    .get(`/${name}/:id`, async (c) => c.json((await table.find(idOf(c))) ?? refuse(404)))
    .post(`/${name}`, async (c) => c.json(await table.add(await nameOf(c)), 201))
    .put(`/${name}/:id`, async (c) => c.json((await table.rename(idOf(c), await nameOf(c))) ?? refuse(404)))
    .delete(`/${name}/:id`, (c) => table.remove(idOf(c)).then(() => c.body(null, 204)));
}
app.get('/files/:key', async (c) => c.text(await files.read(c.req.param('key'))));
app.put('/files/:key', async (c) => c.json(await files.write(c.req.param('key'), await c.req.text())));
app.post('/orders/:id/invoice', async (c) => {
  const order = (await orders.find(idOf(c))) ?? refuse(404);
  return c.json(await files.write(`invoice-${order.id}.pdf`, await renderInvoice(order)), 201);
});

export const handler = handle(app);
