import type { Item } from '../shop/item';

export interface Order extends Item {
  id: string;
  total: number;
}

export interface Orders {
  save(order: Order): Promise<void>;
}
