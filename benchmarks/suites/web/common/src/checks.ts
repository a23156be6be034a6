// What prewire generates from the types, written out for the other sides.
import type { NewProduct } from './store';

export function toNewProduct(body: any): NewProduct | undefined {
  const { name, price, tags } = body ?? {};
  const hasTags = Array.isArray(tags) && tags.every((tag) => typeof tag === 'string');
  return typeof name === 'string' && Number.isFinite(price) && hasTags ? { name, price, tags } : undefined;
}
