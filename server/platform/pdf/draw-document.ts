import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Letterhead, PdfDocument } from './document.ts';
import { BODY, drawBlock, SMALL } from './draw-blocks.ts';
import { isPrintable } from './is-printable.ts';
import { MARGIN, type PageWriter, pageWriterOf, writeCells } from './page-writer.ts';

/** The regions that use US Letter, by the Unicode CLDR. */
const LETTER_REGIONS = 'BZ CA CL CO CR GT MX NI PA PH PR SV US VE'.split(' ');
const LOGO = { width: 140, height: 52 };
const PAGE_NUMBER_WIDTH = 90;

function drawLetterhead(
  writer: PageWriter,
  { name, accentColor, logo, details = [], contact }: Letterhead,
): void {
  const hasLogo = logo !== null && isPrintable(logo);
  if (hasLogo) {
    const x = MARGIN + writer.width - LOGO.width;
    writer.pdf.image(logo, x, MARGIN, { fit: [LOGO.width, LOGO.height], align: 'right' });
  }
  const width = writer.width - (hasLogo ? LOGO.width + 20 : 0);
  const lines = [
    ...writer.set(name, width, { ...BODY, size: 15, weight: 600, color: accentColor }),
    ...details.flatMap((line) => writer.set(line, width, SMALL)),
    ...(contact ? writer.set(contact, width, SMALL) : []),
  ];
  writeCells(writer, [{ x: 0, lines }]);
  writer.y = Math.max(writer.y, hasLogo ? MARGIN + LOGO.height : 0) + 28;
}

function drawFrames({ pdf, set, width }: PageWriter, { title, letterhead }: PdfDocument): void {
  const { count } = pdf.bufferedPageRange();
  const [footer] = set(title, width - PAGE_NUMBER_WIDTH, { ...SMALL, direction: 'ltr' });
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    pdf.rect(0, 0, pdf.page.width, 8).fill(letterhead.accentColor);
    const top = pdf.page.height - MARGIN;
    footer?.draw(MARGIN, top);
    if (count > 1)
      set(`Page ${page + 1} of ${count}`, width, { ...SMALL, align: 'right' })[0]?.draw(MARGIN, top);
  }
}

export function drawDocument(document: PdfDocument): Promise<Buffer> {
  const { title, locale, createdAt, letterhead, blocks } = document;
  const pdf = new PDFDocument({
    size: LETTER_REGIONS.includes(new Intl.Locale(locale).maximize().region ?? '') ? 'LETTER' : 'A4',
    // No default, so that nothing can rest on a font of the reader's own.
    font: '',
    bufferPages: true,
    displayTitle: true,
    lang: 'en',
    info: { Title: title, Author: letterhead.name, CreationDate: createdAt },
  });
  const writer = pageWriterOf(pdf, locale);
  drawLetterhead(writer, letterhead);
  for (const block of blocks) drawBlock(writer, block, letterhead.accentColor);
  drawFrames(writer, document);
  pdf.end();
  return buffer(pdf);
}
