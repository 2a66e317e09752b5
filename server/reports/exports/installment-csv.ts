import {
  installmentFilter,
  type InstallmentListRow,
} from '../../../shared/plans/installment-list-schemas.ts';
import { dayOf } from '../../orgs/scope-conditions.ts';
import { installmentListing } from '../../plans/list-installments.ts';
import { sql } from '../../platform/database/sql.ts';
import { amount, streamRows, type Columns, type CsvLines, csvLinesOf, type Source } from './csv-lines.ts';
import { type Filing, FILING_COLUMNS, filingOf } from './filing.ts';

const COLUMNS: Columns<InstallmentListRow & Filing & { paidOn: string | null }> = [
  ['payer', (row) => row.donorName],
  ['email', (row) => row.donorEmail],
  ['plan', (row) => row.planName],
  ['installment_number', (row) => row.installmentNumber],
  ['due_date', (row) => row.dueDate],
  ['status', (row) => row.status],
  ['past_due', (row) => row.pastDue],
  ['currency', (row) => row.currency],
  ['amount', amount('amountCents')],
  ['paid', amount('paidAmountCents')],
  ['forgiven', amount('forgivenAmountCents')],
  ['owed', amount('owedAmountCents')],
  ['paid_on', (row) => row.paidOn],
  ['retry_count', (row) => row.retryCount],
  ['next_retry_date', (row) => row.nextRetryDate],
  ['last_error', (row) => row.lastError],
  ['plan_status', (row) => row.planStatus],
  ...FILING_COLUMNS,
  ['plan_id', (row) => row.planId],
  ['installment_id', (row) => row.id],
  ['plan_kind', (row) => row.planKind],
];

export function installmentCsv({ db, org, today }: Source, filter: object): CsvLines {
  const more = sql`${filingOf(sql`p`)}, ${dayOf(sql`i.paid_at`, org)} as paid_on`;
  return csvLinesOf(
    COLUMNS,
    streamRows(db, installmentListing(org, today, installmentFilter.parse(filter)), more),
  );
}
