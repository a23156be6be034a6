/** Where connections come from. A `Pool` of `pg` has this shape. */
export abstract class DataSource {
  /** True for a database inside this process. It has one connection, and runs `schema.sql` by default. */
  declare readonly embedded?: boolean;

  /** A connection for the caller alone, outside any transaction. It must be released. */
  abstract connect(): Promise<Connection>;
}

export interface Connection {
  /** `values` are bound to `$1`, `$2` and so on. */
  query<Row = Record<string, unknown>>(text: string, values?: unknown[]): Promise<QueryResult<Row>>;
  /** Gives the connection back. With `discard`, nothing of its session is used again. */
  release(discard?: boolean): void;
}

export interface QueryResult<Row = Record<string, unknown>> {
  /** With the database's own column names. */
  readonly rows: Row[];
  /** How many rows the statement changed or returned; null for one that has no such count. */
  readonly rowCount: number | null;
  /** Such as `SELECT` or `INSERT`. */
  readonly command: string;
  readonly fields: readonly { readonly name: string }[];
}
