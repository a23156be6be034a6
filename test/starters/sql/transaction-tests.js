// The part of data-tests.js that is about transactions.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { gate } from './support.js';

const fail = async () => Promise.reject(new Error('on purpose'));

export function transactionTests(bank, { write, journal }) {
  describe('a transaction', () => {
    test('commits, or rolls back and passes the error on', async () => {
      await bank.teller.transfer('Ada', 'Zoë', 10);
      await expect(bank.teller.transfer('Ada', 'Zoë', 1000)).rejects.toMatchObject({ code: '23514' });
      expect(await bank.accounts.balances()).toEqual([90.5, 30]);
    });

    test('is joined, and takes the joined work with it', async () => {
      const failing = bank.teller.required(async () => {
        await bank.teller.transfer('Ada', 'Zoë', 10);
        expect(await bank.accounts.balances()).toEqual([90.5, 30]);
        await fail();
      });
      await expect(failing).rejects.toThrow('on purpose');
      expect(await bank.accounts.balances()).toEqual([100.5, 20]);
    });

    test.each([
      ['joined work', () => bank.teller.required(fail), 'on purpose'],
      ['a statement', () => bank.sql.one`select 1 / 0`, 'division by zero'],
    ])('does not seem to commit when the error of %s was caught', async (_name, step, message) => {
      const swallowing = bank.teller.required(async () => {
        await write('half');
        await step().catch(() => {});
      });
      await expect(swallowing).rejects.toMatchObject({ code: 'transaction-rolled-back', cause: { message } });
      expect(await journal()).toEqual([]);
    });

    test('can go back to a savepoint', async () => {
      await bank.transactions.run(async () => {
        await bank.sql.execute`savepoint trial`;
        await bank.sql.one`select 1 / 0`.catch(() => bank.sql.execute`rollback to savepoint trial`);
        await write('recovered');
      });
      expect(await journal()).toEqual(['recovered']);
    });

    test('reports a commit that fails', async () => {
      const deferred = bank.teller.required(() => bank.sql.execute`insert into pairs values (1), (1)`);
      await expect(deferred).rejects.toMatchObject({ code: '23505' });
      expect(await bank.sql.list`select * from pairs`).toEqual([]);
    });

    test("has its class's options unless the method has its own", async () => {
      await expect(bank.auditor.scribble()).rejects.toMatchObject({ code: '25006' });
      await bank.auditor.sign();
      expect(await journal()).toEqual([bank.auditor.title()]);
    });

    test('has the isolation that it asks for, or fails', async () => {
      const level = async () => (await bank.sql.one`show transaction_isolation`).transactionIsolation;
      const { teller, transactions } = bank;
      expect(await teller.serializable(() => teller.required(level))).toBe('serializable');
      expect(await teller.apart(level)).toBe('read committed');
      await expect(teller.required(() => teller.serializable(level))).rejects.toThrow(
        /^transaction-conflict/,
      );
      await expect(transactions.run(level, { isolation: 'serializable; select 1' })).rejects.toThrow(
        'must be one of',
      );
    });

    test('stops what it left running when it fails', async () => {
      const rolledBack = gate();
      let straggler;
      const failing = bank.teller.required(() => {
        straggler = rolledBack.then(() => Promise.allSettled([write('late'), bank.auditor.sign()]));
        return Promise.all([straggler, fail()]);
      });
      await expect(failing).rejects.toThrow('on purpose');
      rolledBack.open();
      const refused = { reason: { code: 'transaction-rolled-back' } };
      expect(await straggler).toMatchObject([refused, refused]);
      expect(await journal()).toEqual([]);
    });

    test('waits for joined work that nobody awaited, and lets go of later work', async () => {
      const committed = gate();
      let later, kept;
      await bank.teller.required(async () => {
        void bank.teller.required(() => sleep(20).then(() => write('joined')));
        later = committed.then(() => write('later'));
        kept = await bank.transactions.connect();
      });
      expect(await journal()).toEqual(['joined']);
      committed.open();
      await later;
      expect(await journal()).toEqual(['joined', 'later']);
      await expect(kept.query('select 1')).rejects.toThrow(/^transaction-conflict/);
    });

    test('runs work after a commit only, and survives its failure', async () => {
      const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
      const { transactions } = bank;
      const work = (name, end) => async () => {
        await transactions.afterCommit(fail);
        await transactions.afterCommit(() => write(`after ${name}`));
        await write(name);
        await end?.();
      };
      await transactions.run(work('first'));
      await expect(transactions.run(work('second', fail))).rejects.toThrow('on purpose');
      await transactions.afterCommit(() => write('outside'));
      expect(await journal()).toEqual(['first', 'after first', 'outside']);
      expect(logged).toHaveBeenCalledOnce();
    });

    test('is its own among many at once, and gives its connection back', async () => {
      const id = async () => (await bank.sql.one`select txid_current() as id`).id;
      const ids = new Set();
      const one = (n) =>
        bank.teller.required(async () => {
          const [first] = await Promise.all([id(), write(`${n}`), write(`${n}`)]);
          await sleep(n % 3);
          ids.add(first).add(await id());
          if (n % 2) await fail();
        });
      const numbers = Array.from({ length: 60 }, (_, n) => n);
      await Promise.allSettled(numbers.flatMap((n) => [one(n), write('outside')]));
      expect(ids.size).toBe(60);
      const expected = numbers.flatMap((n) => (n % 2 ? ['outside'] : ['outside', `${n}`, `${n}`]));
      expect((await journal()).sort()).toEqual(expected.sort());
    });
  });

  describe('Kysely', () => {
    const insert = (db, entry) => db.insertInto('journal').values({ entry }).executeTakeFirstOrThrow();

    test('takes part in @Transactional', async () => {
      const work = (end) => async () => {
        await write('template');
        expect((await insert(bank.kysely, 'kysely')).numInsertedOrUpdatedRows).toBe(1n);
        expect(await bank.kysely.selectFrom('journal').select('entry').execute()).toHaveLength(2);
        await end?.();
      };
      await expect(bank.teller.required(work(fail))).rejects.toThrow('on purpose');
      expect(await journal()).toEqual([]);
      await bank.teller.required(work());
      expect(await journal()).toEqual(['template', 'kysely']);
    });

    test('has transactions of its own outside one, but cannot end ours', async () => {
      const own = (entry, end) => bank.kysely.transaction().execute((db) => insert(db, entry).then(end));
      await own('kept');
      await expect(own('dropped', fail)).rejects.toThrow('on purpose');
      await expect(bank.teller.required(() => own('inside'))).rejects.toThrow(/^transaction-conflict/);
      expect(await journal()).toEqual(['kept']);
    });
  });
}
