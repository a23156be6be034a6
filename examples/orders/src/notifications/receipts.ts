import { Component, EventListener } from 'prewire';
import type { Logger } from 'prewire/logging';
import type { Transactions } from 'prewire/sql';
import { OrderPaid } from '../orders/order';

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

@Component()
export class LoggingMailer implements Mailer {
  constructor(private readonly logger: Logger) {}

  async send(to: string, text: string): Promise<void> {
    this.logger.info({ to }, text);
  }
}

@Component()
export class Receipts {
  constructor(
    private readonly mailer: Mailer,
    private readonly transactions: Transactions,
  ) {}

  /** A listener runs in its publisher's transaction, and a mail cannot be rolled back. */
  @EventListener()
  send({ order, payment }: OrderPaid): Promise<void> {
    const text = `Order ${order.id} comes to ${(order.total / 100).toFixed(2)}, by ${payment}`;
    return this.transactions.afterCommit(() => this.mailer.send(order.customer, text));
  }
}
