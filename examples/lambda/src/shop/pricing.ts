import { Service, type Value } from 'prewire';
import { Catalog } from './catalog';
import type { Item } from './item';

@Service()
export class Pricing {
  constructor(
    private catalog: Catalog,
    private taxPercent: Value<'${pricing.tax-percent}', number>,
  ) {}

  totalOf({ product, quantity }: Item): number {
    return Math.round((this.catalog.priceOf(product) * quantity * (100 + this.taxPercent)) / 100);
  }
}
