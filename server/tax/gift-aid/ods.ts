import { strToU8, zipSync } from 'fflate';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { decimalText } from '../../../shared/platform/money.ts';

/** Text is always a string cell, so nothing that a donor typed can become a formula or a number. */
export type Cell =
  string | { heading: string } | { count: number } | { date: CalendarDate } | { pence: number };

const MEDIA_TYPE = 'application/vnd.oasis.opendocument.spreadsheet';
const PROLOG = '<?xml version="1.0" encoding="UTF-8"?>\n';

const NAMESPACES = Object.entries({
  office: 'office',
  table: 'table',
  text: 'text',
  style: 'style',
  number: 'datastyle',
  fo: 'xsl-fo-compatible',
})
  .map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`)
  .join(' ');

const MANIFEST = `${PROLOG}<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0" manifest:version="1.2">
<manifest:file-entry manifest:full-path="/" manifest:version="1.2" manifest:media-type="${MEDIA_TYPE}"/>
<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/>
<manifest:file-entry manifest:full-path="styles.xml" manifest:media-type="text/xml"/>
</manifest:manifest>`;

// HMRC reads the text that a cell shows. These styles keep that text the same if a spreadsheet program saves the file
// again.
const CELL_STYLES = `
<number:date-style style:name="N1"><number:day number:style="long"/><number:text>/</number:text><number:month number:style="long"/><number:text>/</number:text><number:year/></number:date-style>
<number:number-style style:name="N2" number:language="en" number:country="GB"><number:number number:decimal-places="2" number:min-integer-digits="1"/></number:number-style>
<style:style style:name="date" style:family="table-cell" style:data-style-name="N1"/>
<style:style style:name="amount" style:family="table-cell" style:data-style-name="N2"/>
<style:style style:name="heading" style:family="table-cell"><style:text-properties fo:font-weight="bold"/></style:style>`;

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (each) => `&#${each.charCodeAt(0)};`);
}

function cellXml(cell: Cell): string {
  const xml = (attributes: string, shown: string): string =>
    `<table:table-cell ${attributes}><text:p>${escaped(shown)}</text:p></table:table-cell>`;
  if (cell === '') return '<table:table-cell/>';
  if (typeof cell === 'string') return xml('office:value-type="string"', cell);
  if ('heading' in cell) return xml('table:style-name="heading" office:value-type="string"', cell.heading);
  if ('count' in cell)
    return xml(`office:value-type="float" office:value="${cell.count}"`, String(cell.count));
  if ('date' in cell)
    return xml(
      `table:style-name="date" office:value-type="date" office:date-value="${cell.date}"`,
      cell.date.slice(2).split('-').reverse().join('/'),
    );
  const pounds = decimalText(cell.pence, 'GBP');
  return xml(`table:style-name="amount" office:value-type="float" office:value="${pounds}"`, pounds);
}

/**
 * Writes an OpenDocument spreadsheet with one table. No row or cell is merged or marked as repeated, so every program
 * that reads the file finds each cell at the same position.
 */
export function writeOds({
  name,
  widthsMm,
  rows,
}: {
  name: string;
  widthsMm: number[];
  rows: Cell[][];
}): Buffer {
  const columnStyles = widthsMm.map(
    (width, index) =>
      `<style:style style:name="co${index}" style:family="table-column"><style:table-column-properties style:column-width="${width}mm"/></style:style>`,
  );
  const columns = widthsMm.map((_, index) => `<table:table-column table:style-name="co${index}"/>`);
  const body = rows.map(
    (row) =>
      `<table:table-row>${widthsMm.map((_, index) => cellXml(row[index] ?? '')).join('')}</table:table-row>`,
  );
  const content = `${PROLOG}<office:document-content ${NAMESPACES} office:version="1.2">
<office:automatic-styles>${CELL_STYLES}${columnStyles.join('')}</office:automatic-styles>
<office:body><office:spreadsheet><table:table table:name="${escaped(name)}">${columns.join('')}${body.join('')}</table:table></office:spreadsheet></office:body>
</office:document-content>`;
  return Buffer.from(
    zipSync({
      // OpenDocument requires `mimetype` to be the first entry, and not compressed.
      mimetype: [strToU8(MEDIA_TYPE), { level: 0 }],
      'content.xml': strToU8(content),
      'styles.xml': strToU8(`${PROLOG}<office:document-styles ${NAMESPACES} office:version="1.2"/>`),
      'META-INF/manifest.xml': strToU8(MANIFEST),
    }),
  );
}
