import type { Pool } from 'pg';

export interface Row {
  id: number;
  name: string;
}

export class Table {
  constructor(
    private pool: Pool,
    private name: 'products' | 'customers' | 'orders',
  ) {}

  async list(limit: number): Promise<Row[]> {
    return (await this.pool.query(`select * from ${this.name} order by id limit $1`, [limit])).rows;
  }

  async find(id: number): Promise<Row | undefined> {
    return (await this.pool.query(`select * from ${this.name} where id = $1`, [id])).rows[0];
  }

  async add(name: string): Promise<Row> {
    return (await this.pool.query(`insert into ${this.name} (name) values ($1) returning *`, [name])).rows[0];
  }

  async rename(id: number, name: string): Promise<Row | undefined> {
    const sql = `update ${this.name} set name = $2 where id = $1 returning *`;
    return (await this.pool.query(sql, [id, name])).rows[0];
  }

  async remove(id: number): Promise<void> {
    await this.pool.query(`delete from ${this.name} where id = $1`, [id]);
  }
}
