import { BadRequest } from '../http';

export interface Item {
  product: string;
  quantity: number;
}

export function toItem(body: unknown): Item {
  const { product, quantity } = (body ?? {}) as Partial<Item>;
  if (typeof product !== 'string') throw new BadRequest('product must be text');
  if (typeof quantity !== 'number' || !Number.isInteger(quantity) || quantity < 1 || quantity > 1000) {
    throw new BadRequest('quantity must be a whole number from 1 to 1000');
  }
  return { product, quantity };
}
