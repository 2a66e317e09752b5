import { planFilter, type PlanRow, type PlanView } from '../../../shared/plans/plan-schemas.ts';
import { dayOf } from '../../orgs/scope-conditions.ts';
import { softCreditOf } from '../../people/soft-credit.ts';
import { planListing } from '../../plans/list-plans.ts';
import { sql } from '../../platform/database/sql.ts';
import { amount, streamRows, type Columns, type CsvLines, csvLinesOf, type Source } from './csv-lines.ts';
import { type Filing, FILING_COLUMNS, filingOf, SOFT_CREDIT_COLUMNS } from './filing.ts';

interface Row extends PlanRow, Filing, Pick<PlanView, 'softCredit'> {
  createdOn: string;
  completedOn: string | null;
  canceledOn: string | null;
  formSubmissionId: string | null;
}

/** Blank where the figure would mislead: a recurring gift has no total, and no other plan has one amount. */
function amountIf(isRecurring: boolean, cell: Columns<Row>[number][1]): Columns<Row>[number][1] {
  return (row) => ((row.kind === 'recurring') === isRecurring ? cell(row) : null);
}

const COLUMNS: Columns<Row> = [
  ['payer', (row) => row.donorName],
  ['email', (row) => row.donorEmail],
  ['plan', (row) => row.name],
  ['status', (row) => row.status],
  ['past_due', (row) => row.pastDue],
  ['currency', (row) => row.currency],
  ['total', amountIf(false, amount('totalAmountCents'))],
  ['paid', amount('paidAmountCents')],
  ['forgiven', amount('forgivenAmountCents')],
  ['remaining', amountIf(false, amount('remainingAmountCents'))],
  ['frequency', (row) => row.frequency],
  ['next_charge_date', (row) => row.nextChargeDate],
  ['created_on', (row) => row.createdOn],
  ['completed_on', (row) => row.completedOn],
  ['canceled_on', (row) => row.canceledOn],
  ...FILING_COLUMNS,
  ['plan_id', (row) => row.id],
  ['form_submission_id', (row) => row.formSubmissionId],
  ['kind', (row) => row.kind],
  ['recurring_amount', amountIf(true, amount('installmentAmountCents'))],
  ['interval_count', (row) => row.intervalCount],
  ['monthly_amount', amountIf(true, amount('monthlyCents'))],
  ['end_date', (row) => row.endDate],
  ['cancel_on', (row) => row.cancelOn],
  ['pledged', amount('pledgedCents')],
  ['forecast', amountIf(true, amount('forecastCents'))],
  ...SOFT_CREDIT_COLUMNS,
];

export function planCsv({ db, org, today }: Source, filter: object): CsvLines {
  const more = sql`${filingOf(sql`p`)}, p.form_submission_id, ${dayOf(sql`p.created_at`, org)} as created_on,
                   ${dayOf(sql`p.completed_at`, org)} as completed_on, ${dayOf(sql`p.canceled_at`, org)} as canceled_on,
                   ${softCreditOf(sql`p`)} as soft_credit`;
  return csvLinesOf(COLUMNS, streamRows(db, planListing(org, today, planFilter.parse(filter)), more));
}
