import { FILE_TOO_LARGE, IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { openText } from './open-text.ts';
import { openWorkbook } from './open-workbook.ts';
import { type Sheet, UnreadableFile } from './sheet.ts';

/** Goes by the bytes, since a file's name often says something else. */
export async function openSheets(bytes: Buffer): Promise<Sheet[]> {
  if (bytes.length > IMPORT_LIMITS.fileBytes) throw new UnreadableFile(FILE_TOO_LARGE);
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === '504b0304') return openWorkbook(bytes);
  if (start === 'd0cf11e0')
    throw new UnreadableFile(
      'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.',
    );
  if (start === '25504446') throw new UnreadableFile('This is a PDF. Export the list as CSV or .xlsx.');
  return [await openText(bytes)];
}
