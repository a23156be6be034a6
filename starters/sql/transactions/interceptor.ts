import type { Interceptor, Invocation } from 'prewire';
import type { TransactionOptions, Transactions } from './transactions.js';

export class TransactionInterceptor implements Interceptor<TransactionOptions> {
  readonly #transactions: Transactions;

  constructor(transactions: Transactions) {
    this.#transactions = transactions;
  }

  intercept(call: Invocation<TransactionOptions>): Promise<unknown> {
    return this.#transactions.run(async () => call.proceed(), call.options);
  }
}
