import { Service } from 'prewire';
import type { Invoices } from './invoices';
import type { Row } from './table';

@Service()
export class RarePath {
  constructor(private invoices: Invoices) {}

  renderInvoice(order: Row) {
    return this.invoices.render(order);
  }
}
