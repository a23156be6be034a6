import { AsyncLocalStorage } from 'node:async_hooks';
import type { TransactionWatcher, WatchedTransaction } from '../../cache/transactions.js';
import type { Logger } from '../../logging/logger.js';
import type { Connection, DataSource } from '../data-source.js';
import { failure } from '../failure.js';
import { Transaction } from './transaction.js';
import { Transactions, type TransactionOptions } from './transactions.js';

export class TransactionManager extends Transactions implements TransactionWatcher {
  readonly #storage = new AsyncLocalStorage<Transaction | undefined>();
  readonly #dataSource: DataSource;
  readonly #logger: Logger | undefined;

  constructor(dataSource: DataSource, logger?: Logger) {
    super();
    this.#dataSource = dataSource;
    this.#logger = logger;
  }

  async run<T>(work: () => Promise<T>, options: TransactionOptions = {}): Promise<T> {
    const outer = this.#current();
    if (outer && options.propagation !== 'requires-new') return outer.join(work, options);
    if (outer?.state === 'open' && this.#dataSource.embedded) {
      throw failure(
        'transaction-conflict',
        "'requires-new' inside a transaction needs a second connection, and the embedded database has one. " +
          'Use Transactions.afterCommit, or set datasource.url.',
      );
    }
    const transaction = new Transaction(await this.#dataSource.connect(), options);
    try {
      return await transaction.complete(() => this.#storage.run(transaction, work));
    } finally {
      for (const callback of transaction.callbacks.splice(0)) await this.#call(callback);
    }
  }

  connect(): Promise<Connection> {
    const transaction = this.#current();
    return transaction ? Promise.resolve(transaction.shared) : this.#dataSource.connect();
  }

  async afterCommit(work: () => unknown): Promise<void> {
    const transaction = this.#storage.getStore();
    if (!transaction || transaction.state === 'committed') return this.#call(work);
    transaction.afterEnd(() => transaction.state === 'committed' && work());
  }

  currentTransaction(): WatchedTransaction | undefined {
    const transaction = this.#storage.getStore();
    return transaction?.state === 'open' ? transaction : undefined;
  }

  /** A timer or a promise inherits the transaction that made it. Once that commits, they are on their own. */
  #current(): Transaction | undefined {
    const transaction = this.#storage.getStore();
    return transaction?.state === 'open' || transaction?.state === 'failed' ? transaction : undefined;
  }

  async #call(callback: () => unknown): Promise<void> {
    try {
      await this.#storage.run(undefined, callback);
    } catch (error) {
      if (this.#logger) this.#logger.error(error, 'Work after a commit failed');
      else console.error('Work after a commit failed:', error);
    }
  }
}
