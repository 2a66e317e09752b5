import { stringify } from 'csv-stringify/sync';

export type Cell = string | number | boolean | null;

/** Without it, Excel reads the file in the machine's own code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

/** Where Excel's separator is the semicolon it ignores our quotes, so a cell can also begin in the middle of one. */
const FORMULA_START = /(^|[;\t\r\n])(?=[ "\u00A0]*[=+\-@＝＋－＠])/g;

function defuse(text: string): string {
  return NEGATIVE_NUMBER.test(text) ? text : text.replace(FORMULA_START, "$1'");
}

export function csvLines(lines: Cell[][]): string {
  return stringify(lines, {
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
    cast: { string: defuse, boolean: (value) => (value ? 'yes' : 'no') },
  });
}
