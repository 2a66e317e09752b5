import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { workbookOf } from '../../testing/imports.ts';
import { dataRows, findTable } from './find-table.ts';
import { openSheets } from './open-sheets.ts';

async function read(file) {
  const [sheet] = await openSheets(Buffer.from(file));
  const table = await findTable(sheet, (key) => ['name', 'amount', 'date'].includes(key));
  const [rows, passedOver] = [[], []];
  for await (const row of dataRows(table, (line) => passedOver.push(line))) rows.push(row);
  return {
    keys: table.columns.map(({ key }) => key),
    cells: rows.map(({ cells }) => cells),
    lines: rows.map(({ line }) => line),
    passedOver,
  };
}

const CLEAN = 'name,amount,date\n"Zoë, O’Neil",12.5,2027-01-31\nBo,7,2027-02-01\n';
const TABS = 'name\tamount\tdate\r\nZoë, O’Neil\t12.5\t2027-01-31\r\nBo\t7\t2027-02-01';

test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${TABS}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TABS, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('’', '\x92'), 'latin1')],
  [
    'one Windows-1252 byte among UTF-8',
    Buffer.concat([Buffer.from('name,amount,date\n"Zo\xeb', 'latin1'), Buffer.from(CLEAN.split('ë')[1])]),
  ],
  ['separate accents and old line ends', CLEAN.normalize('NFD').replaceAll('\n', '\r')],
  [
    'semicolons and stray spaces',
    'sep=;\n NAME ; Amount;DATE;\nZoë,\u00a0O’Neil ; "12.5" ;2027-01-31;\n;;;\nBo;7;2027-02-01;',
  ],
  [
    'a title, totals and a footer',
    `Gifts, by donor\n\nExported,2027-02-02\n${CLEAN}Grand total,19.5\nConfidential\n`,
  ],
  ['totals with no label', `${CLEAN},19.5,`],
  [
    'a workbook',
    workbookOf({
      Gifts: [
        ['Gifts'],
        [],
        ['name', 'amount', 'date'],
        ['Zoë, O’Neil', 12.500000000000002, new Date('2027-01-31')],
        ['Bo', 7, new Date('2027-02-01')],
      ],
    }),
  ],
])('a file with %s reads as the clean one', async (_how, file) => {
  expect(await read(file)).toMatchObject({
    keys: ['name', 'amount', 'date'],
    cells: [
      ['Zoë, O’Neil', '12.5', '2027-01-31'],
      ['Bo', '7', '2027-02-01'],
    ],
  });
});

test('lines are numbered as an editor shows them, and a payee named Total is not a totals row', async () => {
  const file =
    'name,amount,date\r\n"Ann\r\nSample",1,2027-01-01\r\n\r\nTotal,2,2027-01-02\r\nname,amount,date\r\nTotal,3';
  expect(await read(file)).toMatchObject({ lines: [2, 5], passedOver: [6, 7] });
});

test('a file with no header gets numbered columns', async () => {
  expect(await read('Ann,1,2027-01-01\nBo,2,2027-01-02')).toMatchObject({
    keys: ['column1', 'column2', 'column3'],
    lines: [1, 2],
  });
});

function understated() {
  const zip = Buffer.from(zipSync({ 'xl/workbook.xml': Buffer.alloc(1_000_000, ' ') }));
  zip.writeUInt32LE(100, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

test.each([
  ['too many bytes', () => Buffer.alloc(IMPORT_LIMITS.fileBytes + 1), /larger than 50 MB/],
  ['too many rows', () => 'a,1\n'.repeat(IMPORT_LIMITS.rows + 200), /more than 200,000 rows/],
  ['one endless line', () => ','.repeat(300_000), /Line 1 is too long/],
  [
    'an open quotation mark',
    () => `${CLEAN}"Cy,1,2027-01-01\nDi,2,2027-01-01`,
    /Line 4 has a quotation mark/,
  ],
  ['another code page', () => Buffer.from('name,amount\n\xc8\xe2\xe0\xed,1', 'latin1'), /CSV UTF-8/],
  [
    'a picture’s bytes',
    () => Buffer.from('89504e470d0a1a0a0000000d49484452000000010000', 'hex'),
    /not a CSV/,
  ],
  ['Shift JIS', () => Buffer.from('name,amount\n\x83W\x83A,1', 'latin1'), /CSV UTF-8/],
  ['the old workbook format', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old .xls/],
  ['half a workbook', () => workbookOf({ Gifts: [['name']] }).subarray(0, 300), /damaged/],
  [
    'a workbook that unpacks to far more',
    () => zipSync({ 'xl/workbook.xml': Buffer.alloc(11 * 2 ** 20) }, { level: 1 }),
    /unpacks to 11 MB/,
  ],
  ['a workbook that understates its size', understated, /damaged/],
])('a file with %s is refused by name', async (_what, make, message) => {
  await expect(read(make())).rejects.toThrow(message);
});
