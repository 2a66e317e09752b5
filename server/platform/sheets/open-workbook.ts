import { posix } from 'node:path';
import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { type Archive, DAMAGED, openArchive, type XmlListener } from './open-archive.ts';
import { fromSerial } from './read-date.ts';
import {
  MOST_LINES,
  type Sheet,
  type SheetRow,
  tidyRow,
  tooManyColumns,
  tooManyRows,
  UnreadableFile,
} from './sheet.ts';

const WORKBOOK = 'xl/workbook.xml';
const MOST_TEXTS = 3_000_000;
const MOST_STYLES = 70_000;
/** Days from the usual first day to that of a workbook which counts from 1904. */
const DAYS_TO_1904 = 1462;

interface Style {
  isDate: boolean;
  /** Of a currency, as the cell shows it. */
  sign: string;
}

interface Lookups {
  texts: string[];
  styles: Style[];
  dayOffset: number;
}

/** The visible sheets of an .xlsx file. A formula gives the value that it was saved with. */
export async function openWorkbook(bytes: Buffer): Promise<Sheet[]> {
  const archive = await openArchive(bytes);
  if (!archive.has(WORKBOOK)) throw new UnreadableFile(DAMAGED);
  const paths = new Map<string | undefined, string>();
  await read(archive, 'xl/_rels/workbook.xml.rels', {
    open(_name, { Id, Target }) {
      if (Target) paths.set(Id, posix.resolve('/xl', Target).slice(1));
    },
  });
  const listed: { name: string; path: string }[] = [];
  let dayOffset = 0;
  await read(archive, WORKBOOK, {
    open(tag, { name = '', state = 'visible', date1904, ...rest }) {
      if (date1904 === '1' || date1904 === 'true') dayOffset = DAYS_TO_1904;
      const path = paths.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]);
      if (tag === 'sheet' && state === 'visible' && path) listed.push({ name, path });
      if (listed.length > IMPORT_LIMITS.sheets)
        throw new UnreadableFile(`The workbook has more than ${IMPORT_LIMITS.sheets} sheets.`);
    },
  });
  for (const path of new Set(listed.map((each) => each.path))) await refuseLongSheet(archive, path);
  const lookups = { texts: await readTexts(archive), styles: await readStyles(archive), dayOffset };
  return listed.map(({ name, path }) => ({
    name,
    separator: null,
    notes: [],
    rows: () => rowsOf(archive, path, lookups),
  }));
}

async function read(archive: Archive, path: string, listener: XmlListener): Promise<void> {
  const pieces = archive.walk(path, listener);
  while (!(await pieces.next()).done);
}

/** Far quicker than parsing, so that a file past the limit is refused at once. */
async function refuseLongSheet(archive: Archive, path: string): Promise<void> {
  let count = 0;
  for await (const piece of archive.text(path)) {
    count += piece.match(/<\/(?:\w+:)?row>/g)?.length ?? 0;
    if (count > MOST_LINES) throw tooManyRows();
  }
}

function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gathers the text of a cell or a shared string, without its formula or its hints on pronunciation. */
function textGatherer(): Required<XmlListener> & { take(): string } {
  let [gathered, isValue, isHint] = ['', false, false];
  return {
    open(name) {
      isHint ||= name === 'rPh';
      isValue = !isHint && (name === 't' || name === 'v');
    },
    text(text) {
      if (isValue) gathered += text;
    },
    close(name) {
      isHint &&= name !== 'rPh';
      isValue = false;
    },
    take() {
      const text = unescaped(gathered);
      gathered = '';
      return text;
    },
  };
}

async function readTexts(archive: Archive): Promise<string[]> {
  const texts: string[] = [];
  const gatherer = textGatherer();
  await read(archive, 'xl/sharedStrings.xml', {
    ...gatherer,
    close(name) {
      gatherer.close(name);
      if (name === 'si' && texts.push(gatherer.take()) > MOST_TEXTS) throw tooManyRows();
    },
  });
  return texts;
}

async function readStyles(archive: Archive): Promise<Style[]> {
  const codes = new Map<number, string>();
  const styles: Style[] = [];
  let isCellStyle = false;
  await read(archive, 'xl/styles.xml', {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId);
      if (styles.length + codes.size > MOST_STYLES) throw new UnreadableFile(DAMAGED);
      if (name === 'numFmt') codes.set(id, formatCode?.slice(0, 255) ?? '');
      isCellStyle ||= name === 'cellXfs';
      if (name !== 'xf' || !isCellStyle) return;
      const isBuiltIn =
        (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      const code = codes.get(id);
      styles.push({
        isDate: code === undefined ? isBuiltIn : /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')),
        // A dollar sign is left out, since it is what an unthinking press of the currency button gives.
        sign: /[€£¥₩₹฿]/.exec(code ?? '')?.[0] ?? '',
      });
    },
    close(name) {
      isCellStyle &&= name !== 'cellXfs';
    },
  });
  return styles;
}

function placeOf(reference: string): number {
  let place = 0;
  for (const letter of /^[A-Z]{1,3}/.exec(reference)?.[0] ?? 'A')
    place = place * 26 + letter.charCodeAt(0) - 64;
  return place - 1;
}

function valueOf(
  text: string,
  { t: type = 'n', s: style }: Partial<Record<string, string>>,
  lookups: Lookups,
): string {
  if (text === '') return '';
  if (type === 's') return lookups.texts[Number(text)] ?? '';
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  const number = Number(text);
  if (type !== 'n' || !Number.isFinite(number)) return text;
  const { isDate, sign = '' } = lookups.styles[Number(style)] ?? {};
  if (isDate) return fromSerial(number + lookups.dayOffset) ?? text;
  // A spreadsheet shows 15 digits, and keeps the noise of binary fractions beyond them.
  const shown = String(Number(number.toPrecision(15)));
  // The added zero keeps a true fraction from being taken for thousands.
  return sign + (/\.\d{3}$/.test(shown) ? `${shown}0` : shown);
}

async function* rowsOf(archive: Archive, path: string, lookups: Lookups): AsyncGenerator<SheetRow> {
  const ready: SheetRow[] = [];
  const gatherer = textGatherer();
  let cells: string[] = [];
  let cell: Partial<Record<string, string>> = {};
  let [line, place] = [0, -1];
  const pieces = archive.walk(path, {
    ...gatherer,
    open(name, attributes) {
      gatherer.open(name, attributes);
      if (name === 'row') [line, place, cells] = [Number(attributes.r) || line + 1, -1, []];
      if (name === 'c') [cell, place] = [attributes, attributes.r ? placeOf(attributes.r) : place + 1];
    },
    close(name) {
      gatherer.close(name);
      const value = name === 'c' && valueOf(gatherer.take(), cell, lookups);
      if (value && place >= IMPORT_LIMITS.columns) throw tooManyColumns(line);
      if (value) cells[place] = value;
      const row = name === 'row' && tidyRow(line, cells);
      if (row) ready.push(row);
    },
  });
  try {
    while (!(await pieces.next()).done) yield* ready.splice(0);
  } finally {
    await pieces.return();
  }
}
