// What must hold on every database. `npm test` runs it on PGlite, and `npm run test:servers` on PostgreSQL.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { transactionTests } from './transaction-tests.js';

const HOSTILE = `'); drop table accounts; -- $1 \\ #{name} "`;

/** `bank` is filled with the started application's beans before the first test. */
export function dataTests(bank) {
  const write = (entry) => bank.sql.execute`insert into journal (entry) values (${entry})`;
  const journal = async () =>
    (await bank.sql.list`select entry from journal order by position`).map(({ entry }) => entry);

  afterEach(async () => {
    vi.restoreAllMocks();
    await bank.sql.query(`delete from journal; delete from accounts where id > 2;
      update accounts set balance = case id when 1 then 100.5 else 20 end; update accounts set note = null where id = 2`);
  });

  test('the scripts have run before any bean uses the database', async () => {
    expect(bank.early).toEqual([{ count: 2 }]);
    expect(await bank.sql.one`select shout('hi'), sign_of(-1)`).toEqual({ shout: 'HI;', signOf: 'minus' });
  });

  describe('the template', () => {
    test('gives rows in camelCase, and counts', async () => {
      const { sql } = bank;
      expect(await sql.list`select owner_name, 1 as _id from accounts where id < ${3} order by id`).toEqual([
        { ownerName: 'Ada', _id: 1 },
        { ownerName: 'Zoë', _id: 1 },
      ]);
      expect(await sql.optional`select 1 where false`).toBeUndefined();
      expect(await sql.execute`update accounts set balance = ${1}`).toBe(2);
      expect(await sql.query('select $1::int as a_b', [4])).toMatchObject({
        rows: [{ a_b: 4 }],
        rowCount: 1,
      });
      expect((await sql.query('select 1 as a; select 2 as b')).rows).toEqual([{ b: 2 }]);
    });

    test('refuses the wrong number of rows, and a string in place of a template', async () => {
      const { sql } = bank;
      await expect(sql.one`select 1 where false`).rejects.toThrow(/^unexpected-result: .*one row.*none/);
      await expect(sql.optional`select id from accounts`).rejects.toThrow(/at most one row.*gave 2/);
      await expect(sql.list('select 1')).rejects.toThrow('no parentheses');
    });

    test('binds values', async () => {
      await write(HOSTILE);
      expect(await journal()).toEqual([HOSTILE]);
    });

    test('reads values alike on both databases, in any time zone', async () => {
      vi.stubEnv('TZ', 'America/Los_Angeles');
      const moment = new Date(2030, 0, 31, 22, 30);
      const row = await bank.sql.one`select
        ${moment}::timestamptz as instant, ${moment}::timestamp as local, ${moment}::date as day,
        7::bigint as small, ${2n ** 60n}::bigint as large, ${[1, null]}::bigint[] as many, 1.50 as exact,
        ${{ a: [1] }}::jsonb as json, ${true}::boolean as flag, ${undefined}::text as nothing`;
      const day = new Date(2030, 0, 31);
      vi.unstubAllEnvs();
      expect(row).toEqual({
        instant: moment,
        local: moment,
        day,
        small: 7,
        large: 2n ** 60n,
        many: [1, null],
        exact: '1.50',
        json: { a: [1] },
        flag: true,
        nothing: null,
      });
    });

    test('takes a list for a JSON column only as text', async () => {
      await expect(bank.sql.one`select ${[1, 2]}::jsonb as list`).rejects.toThrow(/json/i);
      expect(await bank.sql.one`select ${'[1,2]'}::jsonb as list, ${[{ a: 1 }]}::jsonb[] as many`).toEqual({
        list: [1, 2],
        many: [{ a: 1 }],
      });
    });

    test("passes on the database's error, without the values", async () => {
      const error = await bank.sql.list`select ${'hunter2'}::text from nowhere`.catch((error) => error);
      expect(error.code).toBe('42P01');
      expect(JSON.stringify({ ...error })).not.toContain('hunter2');
    });

    test('never leaves a transaction open on a shared connection', async () => {
      await expect(bank.sql.query('/* now */ BEGIN')).rejects.toThrow(/^transaction-conflict/);
      await bank.sql.query("select 1; begin; insert into journal (entry) values ('left open')");
      expect(await journal()).toEqual([]);
    });
  });

  describe('a mapper', () => {
    test('gives what its return type says', async () => {
      const { accounts } = bank;
      const openedAt = new Date('2030-01-31T12:00:00Z');
      const ada = {
        id: 1,
        ownerName: 'Ada',
        balance: 100.5,
        note: 'first; and #{best}',
        tags: ['gold', 'old'],
        openedAt,
      };
      expect(await accounts.get(1)).toStrictEqual(ada);
      expect(await accounts.find('Ada')).toStrictEqual(ada);
      expect(await accounts.find('nobody')).toBeUndefined();
      expect(await accounts.richer(50)).toStrictEqual({ ownerName: 'Ada' });
      expect(await accounts.richer(500)).toBeNull();
      expect(await accounts.count()).toBe(2);
      expect(await accounts.opened(1)).toEqual(openedAt);
      expect(await accounts.converted(2)).toStrictEqual({
        id: '2',
        big: 2n,
        balance: '20.00',
        note: undefined,
      });
      expect((await accounts.loose())[1]).toStrictEqual({ ownerName: 'Zoë', note: null });
      expect((await accounts.holders(2, 1)).map((holder) => holder.greet())).toEqual([
        'Hello, Ada',
        'Hello, Zoë',
      ]);
    });

    test('takes values from defaults, fields and patterns, and counts changes', async () => {
      const { accounts } = bank;
      expect(await accounts.names()).toEqual(['Ada']);
      expect(await accounts.names(5)).toEqual(['Ada', 'Zoë']);
      const id = await accounts.open({ owner: { name: HOSTILE } });
      expect(await accounts.get(id)).toMatchObject({ ownerName: HOSTILE, note: null });
      expect(await accounts.annotate({ id, note: 'new' })).toBeUndefined();
      expect(await accounts.find(HOSTILE)).toMatchObject({ id, note: 'new' });
      expect([await accounts.add('Ada', 1), await accounts.add('nobody', 1)]).toEqual([true, false]);
      expect([await accounts.removeAfter(2), await accounts.removeAfter(2)]).toEqual([1, 0]);
    });

    test('leaves #{...} alone in strings, names and comments', async () => {
      expect(await bank.accounts.quoted('!')).toBe("#{no} #{no} $1 '#{no}!!");
    });

    test('fails rather than give what its type does not allow', async () => {
      const { accounts } = bank;
      await expect(accounts.get(99)).rejects.toThrow('unexpected-result: Accounts.get expects one row');
      await expect(accounts.richer(0)).rejects.toThrow('expects at most one row, and the statement gave 2');
      await expect(accounts.lackingColumns()).rejects.toThrow(
        "no column fits 'ownerName'; the columns are id",
      );
      await expect(accounts.doubledColumn()).rejects.toThrow("several columns fit 'id'");
      await expect(accounts.twoColumns()).rejects.toThrow('single values, but the columns are id, note');
      await expect(accounts.asNumber(null)).rejects.toThrow('is NULL');
      await expect(accounts.asNumber('9007199254740993')).rejects.toThrow('too large');
      expect(await accounts.asNumber('-9007199254740991.00')).toBe(-Number.MAX_SAFE_INTEGER);
    });

    test('fails with a stack that leads to its caller', async () => {
      async function culprit() {
        await bank.accounts.asNumber('nonsense');
      }
      await expect(culprit()).rejects.toMatchObject({
        code: '22P02',
        stack: expect.stringContaining('culprit'),
      });
    });

    test('gives every column for a type that the build cannot follow, and does not guess at a single one', async () => {
      const { accounts } = bank;
      expect(await accounts.inferred({ ownerName: 'Ada' })).toStrictEqual({ id: 1, ownerName: 'Ada' });
      expect(await accounts.inferred({ ownerName: 'nobody' })).toBeUndefined();
      expect(await accounts.extended({ id: 2 })).toStrictEqual({ id: 2, ownerName: 'Zoë', note: null });
      await expect(accounts.unclear()).rejects.toThrow('is a row or a value');
    });

    test('follows a table whose columns change', async () => {
      await bank.accounts.get(1);
      const renamed = bank.transactions.run(async () => {
        await bank.sql.execute`alter table accounts rename note to remark`;
        await bank.accounts.get(1);
      });
      await expect(renamed).rejects.toThrow("no column fits 'note'");
      expect(await bank.accounts.get(2)).toHaveProperty('note', null);
    });

    test('is found by @MapperScan, which takes nothing else', async () => {
      expect(await bank.totals.total()).toBe(120.5);
      expect(bank.context.has('notAMapper')).toBe(false);
    });

    test('that is made by hand says why it cannot work', () => {
      expect(() => new bank.accounts.constructor().find('Ada')).toThrow(/^not-compiled/);
    });
  });

  transactionTests(bank, { write, journal });
}
