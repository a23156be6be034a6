import { Around, Component } from 'prewire';
import { json, readJson, type HttpEvent, type HttpResult } from '../http';
import { toItem } from '../shop/item';
import { Pricing } from '../shop/pricing';
import { BadRequests } from './bad-requests';

@Component()
export class QuoteHandler {
  constructor(private pricing: Pricing) {}

  @Around(BadRequests)
  async handle(event: HttpEvent): Promise<HttpResult> {
    return json(200, { total: this.pricing.totalOf(toItem(readJson(event))) });
  }
}
