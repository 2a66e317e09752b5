import type { PdfDocument } from './document.ts';

/** PDFKit is slow to load, and most processes never print. */
export async function renderPdf(document: PdfDocument): Promise<Buffer> {
  const { drawDocument } = await import('./draw-document.ts');
  return drawDocument(document);
}
