import { Injectable, Module } from '@nestjs/common';
import { Catalog, CatalogModule } from './catalog';
import type { Item } from './item';

@Injectable()
export class Pricing {
  private taxPercent = Number(process.env.PRICING_TAX_PERCENT ?? 20);

  constructor(private catalog: Catalog) {}

  totalOf({ product, quantity }: Item): number {
    return Math.round((this.catalog.priceOf(product) * quantity * (100 + this.taxPercent)) / 100);
  }
}

@Module({ imports: [CatalogModule], providers: [Pricing], exports: [Pricing] })
export class PricingModule {}
