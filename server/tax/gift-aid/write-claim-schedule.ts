import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Cents, sumCents } from '../../../shared/platform/money.ts';
import type { HmrcDonor } from './hmrc-donor.ts';
import { type Cell, writeOds } from './ods.ts';

export interface ClaimSchedule {
  rows: (HmrcDonor & { receivedOn: CalendarDate; amountCents: Cents })[];
  overclaimedTaxCents: number;
}

const SHEET_NAME = 'R68GAD_V1_00_0_EN';

/** HMRC finds each value by its row and column, so the layout must not shift. Rows are counted from 0. */
const FIRST_DONATION_ROW = 24;

const HEADINGS = [
  'Item',
  'Title',
  'First name',
  'Last name',
  'House name or number',
  'Postcode',
  'Aggregated donations',
  'Sponsored event',
  'Donation date',
  'Amount',
];

export function writeClaimSchedule({ rows, overclaimedTaxCents }: ClaimSchedule, caption: string): Buffer {
  const [earliest] = rows.map(({ receivedOn }) => receivedOn).sort();
  const top: Partial<Record<number, Cell[]>> = {
    0: ['', { heading: 'Gift Aid donations schedule' }],
    1: ['', caption],
    2: ['', 'Attach this file to your claim in Charities Online as it is.'],
    11: ['', '', '', 'Earliest donation date'],
    12: ['', '', { heading: 'Box 1' }, earliest ? { date: earliest } : ''],
    15: ['', '', '', 'Tax over-claimed on earlier claims'],
    16: ['', '', { heading: 'Box 2' }, overclaimedTaxCents > 0 ? { pence: overclaimedTaxCents } : ''],
    19: ['', '', '', '', '', '', '', { heading: 'Total donations:' }, '', { pence: sumCents(rows) }],
    22: ['', ...HEADINGS.map((heading) => ({ heading }))],
  };
  return writeOds({
    name: SHEET_NAME,
    widthsMm: [5, 14, 16, 40, 45, 60, 24, 42, 34, 30, 26],
    rows: [
      ...Array.from({ length: FIRST_DONATION_ROW }, (_, index) => top[index] ?? []),
      ...rows.map((row, index): Cell[] => [
        '',
        { count: index + 1 },
        row.title,
        row.firstName,
        row.lastName,
        row.house,
        row.postcode,
        '',
        '',
        { date: row.receivedOn },
        { pence: row.amountCents },
      ]),
    ],
  });
}
