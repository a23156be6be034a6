import type { QueryResult } from '../data-source.js';

/**
 * Runs SQL, in the current transaction if there is one. A tag binds every `${value}`, and gives rows whose
 * snake_case columns are in camelCase.
 *
 * @example
 * const cheap = await sql.list<Product>`select * from products where price < ${limit}`;
 */
export abstract class SqlTemplate {
  abstract list<Row = Record<string, unknown>>(
    text: TemplateStringsArray,
    ...values: unknown[]
  ): Promise<Row[]>;

  /** Fails with `unexpected-result` unless there is exactly one row. */
  abstract one<Row = Record<string, unknown>>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row>;

  /** Fails with `unexpected-result` if there are several rows. */
  abstract optional<Row = Record<string, unknown>>(
    text: TemplateStringsArray,
    ...values: unknown[]
  ): Promise<Row | undefined>;

  /** Gives the number of rows that the statement changed. */
  abstract execute(text: TemplateStringsArray, ...values: unknown[]): Promise<number>;

  /** For SQL that is put together at run time. `values` are bound to `$1`, `$2` and so on. */
  abstract query<Row = Record<string, unknown>>(text: string, values?: unknown[]): Promise<QueryResult<Row>>;
}
