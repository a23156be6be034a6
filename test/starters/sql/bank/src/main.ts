import { Kysely, PostgresDialect, type Generated, type PostgresPool } from 'kysely';
import { Application, Bean, PostConstruct, Service, run } from 'prewire';
import { DataSource, MapperScan, SqlTemplate, Transactions } from 'prewire/sql';
import { Auditor } from './teller.js';

interface Tables {
  journal: { position: Generated<number>; entry: string };
}

/** Uses the database as early as a bean can. */
@Service()
class EarlyBird {
  seen: unknown;

  constructor(private readonly dataSource: DataSource) {}

  @PostConstruct()
  async look(): Promise<void> {
    const connection = await this.dataSource.connect();
    const counting = connection.query('select count(*) from accounts');
    this.seen = (await counting.finally(() => connection.release())).rows;
  }
}

@Application()
@MapperScan('../reports')
class Bank {
  @Bean()
  auditor(sql: SqlTemplate): Auditor {
    return new Auditor(sql);
  }

  @Bean()
  kysely(transactions: Transactions): Kysely<Tables> {
    const pool = { connect: () => transactions.connect(), end: async () => {} };
    return new Kysely({ dialect: new PostgresDialect({ pool: pool as unknown as PostgresPool }) });
  }
}

export async function start(env: Record<string, string>) {
  const context = await run(Bank, { env, args: [] });
  const beans = Object.fromEntries(context.beanNames().map((name) => [name, context.get(name)]));
  const early = context.get(EarlyBird).seen;
  return { ...beans, context, early, sql: context.get(SqlTemplate), transactions: context.get(Transactions) };
}
