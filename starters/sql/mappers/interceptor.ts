import type { Interceptor, Invocation } from 'prewire';
import type { QueryResult } from '../data-source.js';
import { soleRow } from '../rows.js';
import type { SqlTemplate } from '../template/sql-template.js';
import { rowReader, type RowReader } from './row-reader.js';
import type { MappedStatement, RowShape } from './statement.js';

/** Runs a method's statement in place of its body. */
export class MapperInterceptor implements Interceptor<MappedStatement> {
  readonly #sql: SqlTemplate;
  readonly #readers = new Map<MappedStatement, { fields: QueryResult['fields']; read: RowReader }>();

  constructor(sql: SqlTemplate) {
    this.#sql = sql;
  }

  async intercept({ args, options: statement }: Invocation<MappedStatement>): Promise<unknown> {
    const { rows, rowCount, fields } = await this.#sql.query(statement.text, statement.values(args));
    const { result } = statement;
    switch (result.take) {
      case 'nothing':
        return undefined;
      case 'count':
        return rowCount ?? 0;
      case 'changed':
        return Boolean(rowCount);
      case 'list':
        return rows.map(this.#readerFor(statement, result.row, fields));
      case 'one':
      case 'optional': {
        const read = this.#readerFor(statement, result.row, fields);
        const row = soleRow(rows, result.take, statement.name);
        if (row) return read(row);
        return 'absent' in result && result.absent === 'null' ? null : undefined;
      }
    }
  }

  /** Columns are matched once, and again only if a migration changes what `select *` gives. */
  #readerFor(statement: MappedStatement, shape: RowShape, fields: QueryResult['fields']): RowReader {
    const known = this.#readers.get(statement);
    if (
      known?.fields.length === fields.length &&
      known.fields.every(({ name }, at) => name === fields[at]!.name)
    )
      return known.read;
    const columns = fields.map(({ name }) => name);
    const read = rowReader(statement.name, shape, columns);
    this.#readers.set(statement, { fields, read });
    return read;
  }
}
