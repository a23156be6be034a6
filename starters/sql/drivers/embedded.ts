import type { PGlite, PGliteOptions } from '@electric-sql/pglite';
import { DataSource, type Connection, type QueryResult } from '../data-source.js';
import { codeOf, failure, messageOf } from '../failure.js';
import type { DataSourceProperties } from '../properties.js';
import { CLOSING_GRACE, type Driver } from './driver.js';
import { Turns } from './turns.js';

const JSON_TEXT = 114;
const JSONB = 3802;
const DATE = 1082;
const TIMESTAMP = 1114;

export class EmbeddedDriver implements Driver {
  readonly kind = 'embedded';

  async open({ directory, pool }: DataSourceProperties): Promise<DataSource> {
    const { PGlite } = await loadPglite();
    const dataDir = directory?.trim() || undefined;
    try {
      if (dataDir) await (await import('node:fs/promises')).mkdir(dataDir, { recursive: true });
      return new EmbeddedDataSource(
        await PGlite.create({ dataDir, ...asOnServer() }),
        pool.connectionTimeout,
      );
    } catch (cause) {
      const place = dataDir ? `in '${dataDir}' (datasource.directory)` : 'in memory';
      throw failure('invalid-datasource', `cannot open the embedded database ${place}: ${messageOf(cause)}`, {
        cause,
      });
    }
  }
}

/** PGlite reads 16 MB of files that lie beside its code, so it is imported by a name that bundlers do not follow. */
async function loadPglite(): Promise<typeof import('@electric-sql/pglite')> {
  const name = ['@electric-sql', 'pglite'].join('/');
  try {
    return await import(/* @vite-ignore */ name);
  } catch (cause) {
    if (!codeOf(cause).endsWith('MODULE_NOT_FOUND')) throw cause;
    throw failure(
      'invalid-datasource',
      `the embedded database is not part of a bundle, and is not installed here. Set DATASOURCE_URL, or run \`npm install ${name}\`.`,
    );
  }
}

/** pg takes a `date` or `timestamp` as local time. PGlite must too, or moving to a server would shift them. */
function asOnServer(): Pick<PGliteOptions, 'parsers' | 'serializers'> {
  const serialize = (value: unknown): string =>
    value instanceof Date
      ? new Date(value.getTime() - value.getTimezoneOffset() * 60_000).toISOString()
      : String(value);
  const parse = (text: string): unknown =>
    text.endsWith('infinity') ? Number(text.replace('inf', 'Inf')) : new Date(`${text}T00:00`);
  const serializers = { [DATE]: serialize, [TIMESTAMP]: serialize, [JSON_TEXT]: toJson, [JSONB]: toJson };
  return { parsers: { [DATE]: parse }, serializers };
}

/** pg sends any array as a PostgreSQL array, so what passed here would fail on a server, or store `[]` as `{}`. */
function toJson(value: unknown): string {
  if (Array.isArray(value))
    throw new TypeError('an array cannot be bound as JSON; pass JSON.stringify of it');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

class EmbeddedDataSource extends DataSource {
  override readonly embedded = true;
  readonly #database: PGlite;
  readonly #timeout: number;
  readonly #turns = new Turns();

  constructor(database: PGlite, timeout: number) {
    super();
    this.#database = database;
    this.#timeout = timeout;
  }

  async connect(): Promise<Connection> {
    await this.#turns.take(this.#timeout);
    let released = false;
    return {
      query: async <Row>(text: string, values: unknown[] = []) => {
        if (released) throw failure('database-unavailable', 'this connection has been released');
        return this.#query<Row>(text, values);
      },
      release: (discard) => {
        if (released) return;
        released = true;
        if (discard) void this.#reset();
        else this.#turns.pass();
      },
    };
  }

  async close(): Promise<void> {
    await this.#turns.take(CLOSING_GRACE).catch(() => {});
    await this.#database.close().finally(() => this.#turns.pass());
  }

  async #query<Row>(text: string, values: unknown[]): Promise<QueryResult<Row>> {
    try {
      // As with pg, a text with no values may hold several statements.
      const result =
        values.length > 0
          ? await this.#database.query(text, values)
          : (await this.#database.exec(text)).at(-1)!;
      const { rows, fields, command = '', rowCount = null } = result;
      return { rows: rows as Row[], fields, command, rowCount };
    } catch (error) {
      // PGlite attaches the values, which may be secrets, and errors get logged.
      if (error instanceof Error) Reflect.deleteProperty(error, 'params');
      throw error;
    }
  }

  /** The nearest thing to a new connection. */
  async #reset(): Promise<void> {
    // If these fail the database is gone, and the next query says so.
    for (const statement of ['rollback', 'discard all']) await this.#database.exec(statement).catch(() => {});
    this.#turns.pass();
  }
}
