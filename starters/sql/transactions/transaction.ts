import type { WatchedTransaction } from '../../cache/transactions.js';
import type { Connection, QueryResult } from '../data-source.js';
import { codeOf, failure, messageOf } from '../failure.js';
import { refuseTransactionControl } from './control.js';
import type { TransactionOptions } from './transactions.js';

/** From the weakest. */
const ISOLATIONS: readonly string[] = ['read committed', 'repeatable read', 'serializable'];
const ALREADY_ABORTED = '25P02';

/** One transaction, which owns its connection until it has ended. */
export class Transaction implements WatchedTransaction {
  /** `committing` and `failed` take no more statements. */
  state: 'open' | 'committing' | 'committed' | 'failed' = 'open';
  /** For whoever started the transaction to run, in order, once it has ended. */
  readonly callbacks: (() => unknown)[] = [];
  /** What the code inside gets, which can neither end the transaction nor give its connection away. */
  readonly shared: Connection = { query: (text, values) => this.#query(text, values), release() {} };

  readonly #connection: Connection;
  readonly #options: TransactionOptions;
  readonly #joined = new Set<Promise<unknown>>();
  #lastStatement: Promise<unknown> = Promise.resolve();
  #statementError: unknown;
  #joinedFailure: { readonly cause: unknown } | undefined;

  constructor(connection: Connection, options: TransactionOptions) {
    this.#connection = connection;
    this.#options = options;
  }

  /** Begins, does the work and ends. The connection is released whatever happens. */
  async complete<T>(work: () => Promise<T>): Promise<T> {
    let discard = false;
    try {
      await this.#send(beginning(this.#options));
      const result = await work();
      await this.#commit();
      return result;
    } catch (error) {
      this.state = 'failed';
      // If this fails too the connection is lost, the server rolls back by itself, and the first error says more.
      await this.#send('rollback').catch(() => (discard = true));
      throw error;
    } finally {
      this.#connection.release(discard);
    }
  }

  async join<T>(work: () => Promise<T>, { isolation }: TransactionOptions): Promise<T> {
    this.#requireOpen();
    const given = this.#options.isolation ?? 'read committed';
    if (isolation && strengthOf(isolation) > strengthOf(given)) {
      throw failure(
        'transaction-conflict',
        `work that needs '${isolation}' cannot join a transaction that is '${given}'. Give the outer one that isolation.`,
      );
    }
    const running = this.#take(work);
    this.#joined.add(running);
    try {
      return await running;
    } finally {
      this.#joined.delete(running);
    }
  }

  afterEnd(work: () => unknown): void {
    this.callbacks.push(work);
  }

  /** What a failed transaction left running, such as the rest of a `Promise.all`, must not write by itself. */
  #requireOpen(): void {
    if (this.state === 'failed')
      throw failure(
        'transaction-rolled-back',
        'the transaction that this work is part of has been rolled back',
      );
    if (this.state !== 'open')
      throw failure('transaction-conflict', 'the transaction that this connection was part of has ended');
  }

  async #take<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      // It may have done half of its writes, so catching its error must not let those commit.
      this.#joinedFailure ??= { cause };
      throw cause;
    }
  }

  async #commit(): Promise<void> {
    // Work that joined is all or nothing too, even if its caller did not wait for it.
    while (this.#joined.size > 0) await Promise.allSettled(this.#joined);
    if (this.#joinedFailure) throw rolledBack('work that joined it failed', this.#joinedFailure.cause);
    this.state = 'committing';
    // After a failed statement, PostgreSQL answers a commit with a rollback and no error.
    const { command } = await this.#send('commit');
    if (command === 'ROLLBACK') throw rolledBack('a statement in it failed', this.#statementError);
    this.state = 'committed';
  }

  #query<Row>(text: string, values?: unknown[]): Promise<QueryResult<Row>> {
    try {
      this.#requireOpen();
      refuseTransactionControl(text);
    } catch (error) {
      return Promise.reject(error);
    }
    return this.#send(text, values);
  }

  /** A connection runs one statement at a time, so those that come together take turns. */
  #send<Row>(text: string, values?: unknown[]): Promise<QueryResult<Row>> {
    const result = this.#lastStatement.then(() => this.#connection.query<Row>(text, values));
    this.#lastStatement = result.catch((error: unknown) => {
      if (codeOf(error) !== ALREADY_ABORTED) this.#statementError = error;
    });
    return result;
  }
}

function beginning({ isolation, readOnly }: TransactionOptions): string {
  const level = isolation ? ` isolation level ${ISOLATIONS[strengthOf(isolation)]}` : '';
  return `begin${level}${readOnly ? ' read only' : ''}`;
}

function strengthOf(isolation: string): number {
  const strength = ISOLATIONS.indexOf(isolation);
  if (strength < 0)
    throw new TypeError(`isolation is '${isolation}', and must be one of: ${ISOLATIONS.join(', ')}`);
  return strength;
}

function rolledBack(reason: string, cause: unknown): Error {
  return failure('transaction-rolled-back', `nothing was committed, because ${reason}: ${messageOf(cause)}`, {
    cause,
  });
}
