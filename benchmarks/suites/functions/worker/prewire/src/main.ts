import type { Logger } from '@aws-lambda-powertools/logger';
import { Application, Component, toHandler } from 'prewire';
import { readOrder, type QueueEvent } from './order';
import type { Orders } from './orders';
import type { RarePath } from './rare';

@Component()
class Worker {
  constructor(
    private orders: Orders,
    private rare: RarePath,
    private logger: Logger,
  ) {}

  async handle({ Records }: QueueEvent) {
    const outcomes = [];
    for (const { messageId, body } of Records) {
      const order = readOrder(body);
      if (order) {
        const total = await this.orders.save(order);
        this.logger.info('stored', { messageId });
        outcomes.push({ stored: order.id, total });
      } else {
        this.logger.warn('rejected', { messageId });
        outcomes.push({ rejected: await this.rare.reject(body) });
      }
    }
    return outcomes;
  }
}

@Application()
class App {}

export const handler = toHandler(App, Worker);
