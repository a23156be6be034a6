import { Component, type CommandLineRunner } from 'prewire';
import type { WebServer } from './http/server';
import type { OrderRequest } from './orders/order';

const ORDERS: OrderRequest[] = [
  { customer: 'cafe@example.com', product: 'coffee', quantity: 12 },
  { customer: 'hotel@example.com', product: 'grinder', quantity: 6 },
  { customer: 'office@example.com', product: 'coffee', quantity: 30 },
];

/** Plays the customers. */
@Component()
export class Demo implements CommandLineRunner {
  constructor(private readonly server: WebServer) {}

  async run(): Promise<void> {
    for (const order of ORDERS) {
      const response = await fetch(`${this.server.url}/orders`, {
        method: 'POST',
        body: JSON.stringify(order),
      });
      console.log(`${order.quantity} x ${order.product}: ${response.status} ${await response.text()}`);
    }
  }
}
