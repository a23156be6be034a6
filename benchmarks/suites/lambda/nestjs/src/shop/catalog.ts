import { Injectable, Module } from '@nestjs/common';
import { BadRequest } from '../http';

@Injectable()
export class Catalog {
  private prices = new Map([
    ['coffee', 1200],
    ['filters', 450],
    ['grinder', 8900],
  ]);

  list(): { product: string; price: number }[] {
    return [...this.prices].map(([product, price]) => ({ product, price }));
  }

  priceOf(product: string): number {
    const price = this.prices.get(product);
    if (price === undefined) throw new BadRequest(`we do not sell ${product}`);
    return price;
  }
}

@Module({ providers: [Catalog], exports: [Catalog] })
export class CatalogModule {}
