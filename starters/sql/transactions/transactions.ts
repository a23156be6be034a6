import { annotation, type Decorator } from 'prewire';
import type { Connection } from '../data-source.js';

export interface TransactionOptions {
  /** `required`, the default, joins the caller's transaction if it has one. `requires-new` never does. */
  readonly propagation?: 'required' | 'requires-new';
  /** Default: the database's own, which is normally `read committed`. */
  readonly isolation?: 'read committed' | 'repeatable read' | 'serializable';
  readonly readOnly?: boolean;
}

/**
 * Runs an asynchronous method in a transaction, which commits if it succeeds and rolls back if it fails.
 * On a class, it applies to each public asynchronous method that has none of its own.
 */
export const Transactional: (options?: TransactionOptions) => Decorator = annotation(
  (_options?: TransactionOptions) => [],
  { targets: ['class', 'method'], inherited: true, autoConfiguration: 'prewire#SqlAutoConfiguration' },
);

/** Transactions from code. The current one follows the caller through `await`, into every bean. */
export abstract class Transactions {
  /** Does for `work` what `@Transactional` does for a method. */
  abstract run<T>(work: () => Promise<T>, options?: TransactionOptions): Promise<T>;

  /** The current transaction's connection, or else one of the data source's. Release it in either case. */
  abstract connect(): Promise<Connection>;

  /**
   * Has `work` run once the current transaction has committed, and never if it rolls back. Outside a
   * transaction it runs now. An error from it is logged, since what has committed stands.
   */
  abstract afterCommit(work: () => unknown): Promise<void>;
}
