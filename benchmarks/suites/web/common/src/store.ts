// The work behind the routes, which is the same on every side and costs next to nothing.
export interface NewProduct {
  name: string;
  price: number;
  tags: string[];
}

export interface Product extends NewProduct {
  id: number;
}

const PRODUCTS: Product[] = Array.from({ length: 50 }, (_, id) => ({
  id,
  name: `product ${id}`,
  price: 100 + id,
  tags: ['new'],
}));

export class Store {
  list(limit: number): Product[] {
    return PRODUCTS.slice(0, limit);
  }

  find(id: number): Product | undefined {
    return PRODUCTS[id];
  }

  /** Nothing is kept, so that every run sees the same data. */
  async save(id: number, product: NewProduct): Promise<Product> {
    return { id, ...product };
  }
}
