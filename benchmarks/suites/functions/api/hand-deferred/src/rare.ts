import type { Row } from './table';

export const renderInvoice = async (order: Row) => (await import('./pdf')).renderInvoice(order);
