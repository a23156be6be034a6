import { Injectable, Module } from '@nestjs/common';
import type { Context } from 'aws-lambda';
import { answeringBadRequests } from './bad-requests';
import { json, readJson, type HttpEvent, type HttpResult } from './http';
import { DynamoOrders, OrdersModule } from './orders/dynamodb';
import { toItem } from './shop/item';
import { Pricing, PricingModule } from './shop/pricing';
import { toHandler } from './to-handler';

@Injectable()
class PlaceOrderHandler {
  constructor(
    private pricing: Pricing,
    private orders: DynamoOrders,
  ) {}

  handle(event: HttpEvent, context: Context): Promise<HttpResult> {
    return answeringBadRequests(async () => {
      const item = toItem(readJson(event));
      const order = { id: context.awsRequestId, ...item, total: this.pricing.totalOf(item) };
      await this.orders.save(order);
      return json(201, order);
    });
  }
}

@Module({ imports: [PricingModule, OrdersModule], providers: [PlaceOrderHandler] })
class PlaceOrderModule {}

export const handler = toHandler(PlaceOrderModule, PlaceOrderHandler);
