import { PostConstruct, Repository } from 'prewire';
import { MemoryStore } from '../store';

export interface Product {
  id: string;
  /** In cents, before tax. */
  price: number;
  stock: number;
}

@Repository()
export class ProductStore extends MemoryStore<Product> {
  @PostConstruct()
  fill(): void {
    this.save({ id: 'coffee', price: 1200, stock: 40 });
    this.save({ id: 'grinder', price: 8900, stock: 8 });
  }
}
