import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { dataTests } from '../starters/sql/data-tests.js';
import { gate, useBank } from '../starters/sql/support.js';
import { PASSWORD, query, startPostgres } from './support/postgres.js';

let postgres, url;
beforeAll(async () => {
  postgres = await startPostgres();
  url = await postgres.createDatabase();
});
afterAll(() => postgres?.remove());

const bank = useBank(() => ({ DATASOURCE_URL: url, DATASOURCE_INIT: 'always' }));
const entries = async () => (await query(url, 'select entry from journal')).map(({ entry }) => entry);
const write = (entry, { sql } = bank) => sql.execute`insert into journal (entry) values (${entry})`;

async function another(env) {
  const other = await bank.start({ DATASOURCE_URL: url, ...env });
  onTestFinished(() => other.context.close());
  return other;
}

dataTests(bank);

describe('with several connections', () => {
  test('a new transaction commits although the one around it fails', async () => {
    const failing = bank.teller.required(async () => {
      await write('outer');
      await bank.teller.apart(() => write('inner'));
      await write('outer again');
      throw new Error('on purpose');
    });
    await expect(failing).rejects.toThrow('on purpose');
    expect(await entries()).toEqual(['inner']);
  });

  test('a new transaction fails without harm to the one around it', async () => {
    await bank.teller.required(async () => {
      await bank.teller.apart(() => write('inner').then(() => bank.sql.one`select 1 / 0`)).catch(() => {});
      await write('outer');
    });
    expect(await entries()).toEqual(['outer']);
  });

  test('transactions at the same time have a connection each, and others do not see their writes', async () => {
    const [allIn, finish] = [gate(), gate()];
    const sessions = [];
    const hold = async () => {
      await write('pending');
      if (sessions.push((await bank.sql.one`select pg_backend_pid() as pid`).pid) === 9) allIn.open();
      await finish;
    };
    const running = Array.from({ length: 9 }, () => bank.teller.required(hold));
    await allIn;
    expect(await bank.sql.list`select * from journal`).toEqual([]);
    finish.open();
    await Promise.all(running);
    expect(new Set(sessions).size).toBe(9);
    expect(await query(url, "select pid from pg_stat_activity where state like 'idle in%'")).toEqual([]);
  });

  test('one of two serializable transactions that conflict fails', async () => {
    const reads = [gate(), gate()];
    const results = await Promise.allSettled(
      reads.map((read) =>
        bank.teller.serializable(async () => {
          await bank.sql.list`select * from journal`;
          read.open();
          await Promise.all(reads);
          await write('the only one');
        }),
      ),
    );
    expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['40001']);
    expect(await entries()).toEqual(['the only one']);
  });

  test('a pool that is used up fails in time, and recovers', async () => {
    const { teller } = await another({
      DATASOURCE_POOL_MAX_SIZE: '1',
      DATASOURCE_POOL_CONNECTION_TIMEOUT: '2s',
    });
    await expect(teller.required(() => teller.apart(async () => {}))).rejects.toThrow('timeout');
    expect(await teller.required(async () => 'fine')).toBe('fine');
  });
});

describe('the scripts', () => {
  test('leave a server alone unless asked', async () => {
    const empty = await postgres.createDatabase();
    await expect(bank.start({ DATASOURCE_URL: empty })).rejects.toThrow('relation "accounts" does not exist');
  });

  test('take turns when instances start together', async () => {
    const env = { DATASOURCE_URL: await postgres.createDatabase(), DATASOURCE_INIT: 'always' };
    const instances = await Promise.all([1, 2, 3, 4].map(() => another(env)));
    expect(instances.map(({ early }) => early[0].count)).toEqual([2, 2, 2, 2]);
  });

  test('leave nothing behind when one statement fails', async () => {
    const other = await postgres.createDatabase();
    await query(other, 'create table accounts (id integer)');
    const starting = bank.start({ DATASOURCE_URL: other, DATASOURCE_INIT: 'always' });
    await expect(starting).rejects.toThrow('script-failed: data.sql:2: column "owner_name"');
    expect(await query(other, "select to_regclass('journal') as found")).toEqual([{ found: null }]);
  });
});

describe('faults', () => {
  test('credentials apart from the URL outrank those in it', async () => {
    const env = { DATASOURCE_USERNAME: 'prewire', DATASOURCE_PASSWORD: PASSWORD };
    const other = await another({
      ...env,
      DATASOURCE_URL: url.replace(`prewire:${PASSWORD}`, 'other:stale'),
    });
    expect(await other.accounts.count()).toBe(2);
  });

  test.each([
    ['a wrong password', () => url.replace(PASSWORD, `${PASSWORD}0`), 'Check the user and the password'],
    ['no password', () => url.replace(`:${PASSWORD}`, ''), 'Check the user and the password'],
    ['a database that does not exist', () => `${url}_absent`, 'Create the database'],
    ['TLS that the server lacks', () => `${url}?sslmode=verify-full`, 'Check sslmode'],
  ])('%s is explained', async (_name, wrong, action) => {
    const error = await bank.start({ DATASOURCE_URL: wrong() }).catch((error) => error);
    expect(error.analysis.action).toContain(action);
    expect(inspect(error, { depth: null })).not.toContain(PASSWORD);
  });

  test.each([
    ['between statements', (kill) => kill().then(() => write('second half'))],
    ['during a statement', (kill) => Promise.all([bank.sql.one`select pg_sleep(60)`, kill()])],
    ['just before the commit', (kill) => kill()],
  ])('a transaction whose session is killed %s leaves nothing', async (_name, step) => {
    const killed = bank.teller.required(async () => {
      await write('first half');
      const { pid } = await bank.sql.one`select pg_backend_pid() as pid`;
      await step(() => query(url, 'select pg_terminate_backend($1, 10000)', [pid]));
    });
    await expect(killed).rejects.toThrow(/terminat|connection error/i);
    expect(await entries()).toEqual([]);
    await Promise.all(Array.from({ length: 20 }, () => bank.teller.required(() => write('after'))));
    expect(await entries()).toHaveLength(20);
  });

  test('closing lets a transaction finish, but does not wait for ever', async () => {
    const other = await another();
    const [started, closing, closed] = [[gate(), gate()], gate(), gate()];
    const running = [closing, closed].map((until, at) =>
      other.teller.required(() =>
        write(`number ${at}`, other)
          .then(started[at].open)
          .then(() => until),
      ),
    );
    await Promise.all(started);
    setTimeout(closing.open, 100);
    await other.context.close();
    closed.open();
    expect(await Promise.allSettled(running)).toMatchObject([
      { status: 'fulfilled' },
      { status: 'rejected' },
    ]);
    expect(await entries()).toEqual(['number 0']);
  });

  test('queries fail while the server is down, and work once it is back', async () => {
    await postgres.stop();
    try {
      await expect(bank.accounts.count()).rejects.toThrow();
      await expect(bank.teller.transfer('Ada', 'Zoë', 1)).rejects.toThrow();
    } finally {
      await postgres.start();
    }
    expect(await bank.accounts.balances()).toEqual([100.5, 20]);
  });
});
