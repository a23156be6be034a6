import { Component, EventListener } from 'prewire';
import { OrderPlaced } from '../orders/order';

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

@Component()
export class ConsoleMailer implements Mailer {
  async send(to: string, text: string): Promise<void> {
    console.log(`mail to ${to}: ${text}`);
  }
}

@Component()
export class Receipts {
  constructor(private readonly mailer: Mailer) {}

  @EventListener()
  send({ order }: OrderPlaced): Promise<void> {
    const amount = (order.total / 100).toFixed(2);
    return this.mailer.send(order.customer, `order ${order.id} comes to ${amount}, by ${order.payment}`);
  }
}
