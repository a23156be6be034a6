export interface OrderLine {
  sku: string;
  quantity: number;
}

export interface OrderSummary {
  id: number;
  customer: string;
  /** In cents, with tax. */
  total: number;
  status: 'reserved' | 'paid' | 'expired';
  placedAt: Date;
}

export interface Order extends OrderSummary {
  lines: OrderLine[];
}

export class OrderPaid {
  constructor(
    readonly order: OrderSummary,
    readonly payment: string,
  ) {}
}
