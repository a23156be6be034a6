/** How a cache learns that a call is part of a transaction, whose changes others cannot see yet. */
export interface TransactionWatcher {
  /** The transaction that the caller is in, as the same object each time. Undefined outside one. */
  currentTransaction(): WatchedTransaction | undefined;
}

export interface WatchedTransaction {
  /** Has `work` awaited once the transaction has committed or rolled back. `work` never rejects. */
  afterEnd(work: () => Promise<void>): void;
}
