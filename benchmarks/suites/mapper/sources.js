// The same statements through a mapper and through pg's own pool. Each call gives a number to check.

export const ROWS = 1000;

export const SCHEMA = `
create table products (id integer primary key, name text not null, unit_price integer not null, stock integer not null, note text);
insert into products select n, 'product ' || n, n * 7, 0, null from generate_series(1, ${ROWS + 100}) n;
analyze products`;

export const BARE = `import pg from 'pg';

// The pool has the settings that prewire gives its own.
const pool = new pg.Pool({ connectionString: process.env.DATASOURCE_URL, connectionTimeoutMillis: 30_000, idleTimeoutMillis: 60_000, keepAlive: true });
const UPDATE = 'update products set stock = stock + $1 where id = $2';

export const calls = {
  row: async (id: number) => (await pool.query('select * from products where id = $1', [id])).rows[0].unit_price,
  list: async (id: number) =>
    (await pool.query('select * from products where id >= $1 order by id limit 100', [id])).rows[99].unit_price,
  update: async (id: number) => (await pool.query(UPDATE, [1, id])).rowCount,
  async transaction(id: number) {
    const client = await pool.connect();
    try {
      await client.query('begin');
      const count = (await client.query(UPDATE, [1, id])).rowCount + (await client.query(UPDATE, [-1, id + 1])).rowCount;
      await client.query('commit');
      return count;
    } catch (error) {
      await client.query('rollback');
      throw error;
    } finally {
      client.release();
    }
  },
};
`;

export const MAPPER = `import { Application, run } from 'prewire';
import { Mapper, Select, Transactional, Update, generated } from 'prewire/sql';

interface Product { id: number; name: string; unitPrice: number; stock: number; note: string | null }

@Mapper()
class Products {
  @Select('select * from products where id = #{id}')
  get(id: number): Promise<Product> { return generated(); }

  @Select('select * from products where id >= #{id} order by id limit 100')
  from(id: number): Promise<Product[]> { return generated(); }

  @Update('update products set stock = stock + #{change} where id = #{id}')
  restock(id: number, change: number): Promise<number> { return generated(); }

  @Transactional()
  async move(id: number): Promise<number> { return (await this.restock(id, 1)) + (await this.restock(id + 1, -1)); }
}

@Application() class App {}
const products = (await run(App)).get(Products);

export const calls = {
  row: async (id: number) => (await products.get(id)).unitPrice,
  list: async (id: number) => (await products.from(id))[99].unitPrice,
  update: (id: number) => products.restock(id, 1),
  transaction: (id: number) => products.move(id),
};
`;
