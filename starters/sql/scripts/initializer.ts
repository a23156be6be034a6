import { PostConstruct } from 'prewire';
import type { Connection, DataSource } from '../data-source.js';
import { failure, messageOf } from '../failure.js';
import type { DataSourceProperties } from '../properties.js';

export type ScriptStatement = readonly [file: string, line: number, text: string];

/** Runs `schema.sql` and `data.sql`, as the build read them: all of their statements or none. */
export class DatabaseInitializer {
  readonly #statements: readonly ScriptStatement[];
  readonly #dataSource: DataSource;
  readonly #mode: DataSourceProperties['init'];

  constructor(
    statements: readonly ScriptStatement[],
    dataSource: DataSource,
    properties: DataSourceProperties,
  ) {
    this.#statements = statements;
    this.#dataSource = dataSource;
    this.#mode = properties.init;
  }

  @PostConstruct()
  async initialize(): Promise<void> {
    if (this.#mode === 'never' || (this.#mode === 'embedded' && !this.#dataSource.embedded)) return;
    const connection = await this.#dataSource.connect();
    try {
      await connection.query('begin');
      // Instances that start together take turns, since even `create table if not exists` can collide.
      await connection.query("select pg_advisory_xact_lock(hashtext('prewire/sql scripts'))");
      for (const statement of this.#statements) await execute(statement, connection);
      await connection.query('commit');
    } finally {
      // This rolls back after a failure, and keeps a script's `set search_path` from other users.
      connection.release(true);
    }
  }
}

async function execute([file, line, text]: ScriptStatement, connection: Connection): Promise<void> {
  try {
    await connection.query(text);
  } catch (cause) {
    const before = text.slice(0, Number((cause as { position?: string }).position ?? 0));
    throw failure('script-failed', `${file}:${line + before.split('\n').length - 1}: ${messageOf(cause)}`, {
      cause,
    });
  }
}
