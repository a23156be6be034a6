import { Injectable, Module } from '@nestjs/common';
import { answeringBadRequests } from './bad-requests';
import { json, readJson, type HttpEvent, type HttpResult } from './http';
import { toItem } from './shop/item';
import { Pricing, PricingModule } from './shop/pricing';
import { toHandler } from './to-handler';

@Injectable()
class QuoteHandler {
  constructor(private pricing: Pricing) {}

  handle(event: HttpEvent): Promise<HttpResult> {
    return answeringBadRequests(async () =>
      json(200, { total: this.pricing.totalOf(toItem(readJson(event))) }),
    );
  }
}

@Module({ imports: [PricingModule], providers: [QuoteHandler] })
class QuoteModule {}

export const handler = toHandler(QuoteModule, QuoteHandler);
