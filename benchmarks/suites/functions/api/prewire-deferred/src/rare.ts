import { Service, type Lazy } from 'prewire';
import type { Invoices } from './invoices';
import type { Row } from './table';

@Service()
export class RarePath {
  constructor(private invoices: Lazy<Invoices>) {}

  async renderInvoice(order: Row) {
    return (await this.invoices()).render(order);
  }
}
