import type { CustomTypesConfig, Pool, PoolClient } from 'pg';
import { DataSource, type Connection, type QueryResult } from '../data-source.js';
import { failure, messageOf } from '../failure.js';
import type { DataSourceProperties } from '../properties.js';
import { CLOSING_GRACE, type Driver } from './driver.js';
import { addressOf } from './postgres-url.js';

const INT8 = 20;
const INT8_ARRAY = 1016;

export class PostgresDriver implements Driver {
  readonly kind = 'postgres';

  async open(properties: DataSourceProperties): Promise<DataSource> {
    const { connectionString, place } = addressOf(properties);
    const { maxSize, connectionTimeout, idleTimeout } = properties.pool;
    if (!Number.isInteger(maxSize) || maxSize < 1)
      throw failure(
        'invalid-datasource',
        `datasource.pool.max-size is ${maxSize}, and must be a whole number from 1.`,
      );
    const { default: pg } = await import('pg');
    const pool = new pg.Pool({
      connectionString,
      max: maxSize,
      connectionTimeoutMillis: connectionTimeout,
      idleTimeoutMillis: idleTimeout,
      allowExitOnIdle: true,
      keepAlive: true,
      types: withIntegers(pg.types),
    });
    const dataSource = new PostgresDataSource(pool);
    try {
      (await pool.connect()).release();
    } catch (cause) {
      await pool.end();
      throw failure('database-unavailable', `cannot connect to PostgreSQL at ${place}: ${messageOf(cause)}`, {
        cause,
      });
    }
    return dataSource;
  }
}

class PostgresDataSource extends DataSource {
  readonly #pool: Pool;
  readonly #clients = new Set<PoolClient>();

  constructor(pool: Pool) {
    super();
    this.#pool = pool;
    // An 'error' that nobody hears ends the process. The pool drops a lost connection, and its user's query fails.
    pool.on('error', ignore);
    pool.on('connect', (client) => this.#clients.add(client.on('error', ignore)));
    pool.on('remove', (client) => this.#clients.delete(client));
  }

  connect(): Promise<Connection> {
    return new Promise((resolve, reject) => {
      this.#pool.connect((error, client) =>
        client ? resolve(new PostgresConnection(client)) : reject(error),
      );
    });
  }

  async close(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([
      this.#pool.end(),
      new Promise((resolve) => (timer = setTimeout(resolve, CLOSING_GRACE))),
    ]);
    clearTimeout(timer);
    for (const client of this.#clients) client.end().catch(ignore);
  }
}

class PostgresConnection implements Connection {
  #client: PoolClient | undefined;

  constructor(client: PoolClient) {
    this.#client = client;
  }

  // pg's own promise hangs on a closure that V8 allocates in the old generation, so that every row would
  // survive until a full collection. A callback lets them die young.
  query<Row>(text: string, values: unknown[] = []): Promise<QueryResult<Row>> {
    return new Promise((resolve, reject) => {
      if (!this.#client) throw failure('database-unavailable', 'this connection has been released');
      this.#client.query(text, values, (error, result) => (error ? reject(error) : resolve(result)));
    });
  }

  release(discard?: boolean): void {
    this.#client?.release(discard);
    this.#client = undefined;
  }
}

/** pg leaves a `bigint`, and so every `count(*)`, as text. This reads them as the embedded database does. */
function withIntegers(types: CustomTypesConfig): CustomTypesConfig {
  const parserOf = (oid: number, format?: 'text' | 'binary'): ((text: string) => unknown) => {
    if (oid === INT8) return toInteger;
    const parse = types.getTypeParser(oid, format);
    return oid === INT8_ARRAY ? (text) => toIntegers(parse(text)) : parse;
  };
  return { getTypeParser: parserOf };
}

function toInteger(text: string): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) ? value : BigInt(text);
}

function toIntegers(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toIntegers);
  return typeof value === 'string' ? toInteger(value) : value;
}

function ignore(): void {}
