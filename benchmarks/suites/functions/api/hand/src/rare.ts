export { renderInvoice } from './pdf';
