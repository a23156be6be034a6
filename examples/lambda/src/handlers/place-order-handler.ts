import type { Context } from 'aws-lambda';
import { Around, Component } from 'prewire';
import { json, readJson, type HttpEvent, type HttpResult } from '../http';
import type { Orders } from '../orders/orders';
import { toItem } from '../shop/item';
import { Pricing } from '../shop/pricing';
import { BadRequests } from './bad-requests';

@Component()
export class PlaceOrderHandler {
  constructor(
    private pricing: Pricing,
    private orders: Orders,
  ) {}

  @Around(BadRequests)
  async handle(event: HttpEvent, context: Context): Promise<HttpResult> {
    const item = toItem(readJson(event));
    const order = { id: context.awsRequestId, ...item, total: this.pricing.totalOf(item) };
    await this.orders.save(order);
    return json(201, order);
  }
}
