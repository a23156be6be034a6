import { Service } from 'prewire';
import { Refusal } from '../refusal';
import type { Store } from '../store';
import type { Product } from './products';

@Service()
export class Inventory {
  constructor(private readonly products: Store<Product>) {}

  reserve(id: string, quantity: number): Product {
    const product = this.products.find(id);
    if (!product) throw new Refusal(404, `there is no product '${id}'`);
    if (product.stock < quantity) throw new Refusal(409, `only ${product.stock} of ${id} in stock`);
    this.products.save({ ...product, stock: product.stock - quantity });
    return product;
  }

  release(id: string, quantity: number): void {
    const product = this.products.find(id);
    if (product) this.products.save({ ...product, stock: product.stock + quantity });
  }
}
