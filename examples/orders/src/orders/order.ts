import { Repository } from 'prewire';
import { MemoryStore } from '../store';

export interface OrderRequest {
  customer: string;
  product: string;
  quantity: number;
}

export interface PlacedOrder extends OrderRequest {
  id: string;
  /** In cents. */
  total: number;
  payment: string;
  placedAt: Date;
}

export class OrderPlaced {
  constructor(readonly order: PlacedOrder) {}
}

@Repository()
export class OrderStore extends MemoryStore<PlacedOrder> {}
