import { Component, type Duration, type Value } from 'prewire';
import type { Logger } from 'prewire/logging';
import { Scheduled } from 'prewire/scheduling';
import type { Clock } from '../clock';
import type { OrderService } from './order-service';
import type { Orders } from './orders';

/** Puts the stock of unpaid orders back on sale. */
@Component()
export class Expiry {
  constructor(
    private readonly orders: Orders,
    private readonly service: OrderService,
    private readonly clock: Clock,
    private readonly logger: Logger,
    private readonly reservation: Value<'${orders.reservation}', Duration>,
  ) {}

  @Scheduled({ fixedDelay: '${orders.expiry-interval}' })
  async sweep(): Promise<void> {
    const limit = new Date(this.clock.now().getTime() - this.reservation);
    for (const id of await this.orders.reservedBefore(limit)) {
      if (await this.service.expire(id)) this.logger.info({ order: id }, 'An unpaid order has expired');
    }
  }
}
