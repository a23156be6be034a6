import { ConfigurationProperties, Service } from 'prewire';
import { BadRequest } from '../http';

@ConfigurationProperties('catalog')
export class CatalogSettings {
  prices!: Map<string, number>;
}

@Service()
export class Catalog {
  constructor(private settings: CatalogSettings) {}

  list(): { product: string; price: number }[] {
    return [...this.settings.prices].map(([product, price]) => ({ product, price }));
  }

  priceOf(product: string): number {
    const price = this.settings.prices.get(product);
    if (price === undefined) throw new BadRequest(`we do not sell ${product}`);
    return price;
  }
}
