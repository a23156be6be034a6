import { PDFDocument, StandardFonts } from 'pdf-lib';
import type { Row } from './table';

export async function renderInvoice({ id, name }: Row): Promise<Uint8Array> {
  const document = await PDFDocument.create();
  const font = await document.embedFont(StandardFonts.Helvetica);
  document.addPage().drawText(`Invoice ${id}: ${name}`, { x: 50, y: 750, font });
  return document.save();
}
