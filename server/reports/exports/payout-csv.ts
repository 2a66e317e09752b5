import { type FundTotal, payoutFilter, type PayoutRow } from '../../../shared/payments/payout-schemas.ts';
import { FUND_ORDER, FUND_TOTALS } from '../../payments/payouts/fund-totals.ts';
import { PAYOUT_COLUMNS, payoutConditions, PAYOUTS } from '../../payments/payouts/view-payouts.ts';
import { sql } from '../../platform/database/sql.ts';
import { amount, streamRows, type Columns, type CsvLines, csvLinesOf, type Source } from './csv-lines.ts';

const COLUMNS: Columns<Omit<PayoutRow, 'openLineCount'> & FundTotal> = [
  ['arrives_on', (row) => row.arrivesOn],
  ['provider', (row) => row.provider],
  ['status', (row) => row.status],
  ['reference', (row) => row.reference],
  ['fund', (row) => row.fundName],
  ['currency', (row) => row.currency],
  ['gross', amount('grossCents')],
  ['refunds', amount('refundsCents')],
  ['reversals', amount('reversalsCents')],
  ['other', amount('otherCents')],
  ['fees', amount('feesCents')],
  ['net', amount('netCents')],
  ['payout_id', (row) => row.id],
  ['provider_payout_id', (row) => row.gatewayPayoutId],
];

/** A row for each fund in each payout. A failed one is not on the bank statement, so it is left out unless named. */
export function payoutCsv({ db, org }: Source, given: object): CsvLines {
  const filter = payoutFilter.parse(given);
  const listing = {
    columns: sql`${PAYOUT_COLUMNS}, f.*`,
    from: sql`${PAYOUTS}, lateral (${FUND_TOTALS}) f
              where ${payoutConditions(org.id, filter)} and ${filter.payoutId ? sql`true` : sql`p.status <> 'failed'`}`,
    orderBy: sql`p.arrives_on, p.id, ${FUND_ORDER}`,
  };
  return csvLinesOf(COLUMNS, streamRows(db, listing));
}
