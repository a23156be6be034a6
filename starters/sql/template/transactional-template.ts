import type { QueryResult } from '../data-source.js';
import { queryOnce } from '../query-once.js';
import { camelCase, soleRow } from '../rows.js';
import { refuseTransactionControl } from '../transactions/control.js';
import type { Transactions } from '../transactions/transactions.js';
import { SqlTemplate } from './sql-template.js';

export class TransactionalSqlTemplate extends SqlTemplate {
  readonly #transactions: Transactions;

  constructor(transactions: Transactions) {
    super();
    this.#transactions = transactions;
  }

  async list<Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row[]> {
    const { rows, fields } = await this.query<Record<string, unknown>>(numbered(text), values);
    const names = fields.map(({ name }) => [camelCase(name), name] as const);
    return rows.map((row) => Object.fromEntries(names.map(([key, column]) => [key, row[column]])) as Row);
  }

  async one<Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row> {
    return soleRow(await this.list<Row>(text, ...values), 'one', 'SqlTemplate.one')!;
  }

  async optional<Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row | undefined> {
    return soleRow(await this.list<Row>(text, ...values), 'optional', 'SqlTemplate.optional');
  }

  async execute(text: TemplateStringsArray, ...values: unknown[]): Promise<number> {
    return (await this.query(numbered(text), values)).rowCount ?? 0;
  }

  query<Row>(text: string, values?: unknown[]): Promise<QueryResult<Row>> {
    try {
      refuseTransactionControl(text);
    } catch (error) {
      return Promise.reject(error);
    }
    return queryOnce(this.#transactions, text, values);
  }
}

function numbered(text: TemplateStringsArray): string {
  // With parentheses around the template, its values would already be part of the SQL.
  if (!Array.isArray(text?.raw))
    throw new TypeError('this method is a tag: write sql.list`...`, with no parentheses');
  // A part with an escape that JavaScript lacks, such as a pattern's \1, has only its raw form.
  return text.raw.map((raw, index) => `${index > 0 ? `$${index}` : ''}${text[index] ?? raw}`).join('');
}
