import { type TextLine, type Typesetter, typesetterFor } from './typesetter.ts';

export const MARGIN = 56;
const FOOT = 72;

export interface Cell {
  x: number;
  lines: TextLine[];
}

/** The pages, and how far down the last of them the writing has come. */
export interface PageWriter {
  pdf: PDFKit.PDFDocument;
  set: Typesetter;
  width: number;
  y: number;
}

export function pageWriterOf(pdf: PDFKit.PDFDocument, locale: string): PageWriter {
  return { pdf, set: typesetterFor(pdf, locale), width: pdf.page.width - 2 * MARGIN, y: MARGIN };
}

export function heightOf(cells: Cell[]): number {
  return Math.max(0, ...cells.map(({ lines }) => lines.reduce((sum, { height }) => sum + height, 0)));
}

/** Turns the page unless this much still fits on it, and says whether it did. */
export function makeRoom(writer: PageWriter, height: number): boolean {
  const bottom = writer.pdf.page.height - FOOT;
  if (writer.y + height <= bottom || height > bottom - MARGIN) return false;
  writer.pdf.addPage();
  writer.y = MARGIN;
  return true;
}

/** Writes cells side by side, a line at a time, so that even one taller than a page loses nothing. */
export function writeCells(writer: PageWriter, cells: Cell[]): void {
  const count = Math.max(...cells.map(({ lines }) => lines.length));
  for (let index = 0; index < count; index++) {
    const height = Math.max(...cells.map(({ lines }) => lines[index]?.height ?? 0));
    makeRoom(writer, height);
    for (const { x, lines } of cells) lines[index]?.draw(MARGIN + x, writer.y);
    writer.y += height;
  }
}

export function drawRule({ pdf, y, width }: PageWriter, color: string, thickness = 0.5): void {
  pdf.rect(MARGIN, y, width, thickness).fill(color);
}
