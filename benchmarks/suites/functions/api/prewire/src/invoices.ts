import { Service } from 'prewire';
import { renderInvoice } from './pdf';
import type { Row } from './table';

@Service()
export class Invoices {
  render(order: Row): Promise<Uint8Array> {
    return renderInvoice(order);
  }
}
