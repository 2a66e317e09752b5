import { contributionFilter, type ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { giftAidOf } from '../../orgs/gift-aid-settings.ts';
import { unlessErased } from '../../people/unless-erased.ts';
import { contributionListing } from '../../plans/contributions/list-contributions.ts';
import { sql } from '../../platform/database/sql.ts';
import { amount, streamRows, type Columns, type CsvLines, csvLinesOf, type Source } from './csv-lines.ts';
import { type Filing, FILING_COLUMNS, filingOf, SOFT_CREDIT_COLUMNS } from './filing.ts';

const COLUMNS: Columns<ContributionRow & Filing & { email: string | null; originalId: string | null }> = [
  ['received_on', (row) => row.receivedOn],
  ['payer', (row) => row.personName],
  ['email', (row) => row.email],
  ['kind', (row) => row.kind],
  ['currency', (row) => row.currency],
  ['amount', amount('amountCents')],
  ['description', (row) => row.description],
  ['method', (row) => row.methodDescription],
  ['receipt_number', (row) => row.receiptNumber],
  ...FILING_COLUMNS,
  ['contribution_id', (row) => row.id],
  ['original_contribution_id', (row) => row.originalId],
  ['source_type', (row) => row.sourceType],
  ['source_id', (row) => row.sourceId],
  ['installment_id', (row) => row.installmentId],
  ['form_submission_id', (row) => row.formSubmissionId],
  ['covered_fee', amount('coveredFeeCents')],
  ...SOFT_CREDIT_COLUMNS,
];

export function contributionCsv({ db, org, today }: Source, filter: object): CsvLines {
  const more = sql`${filingOf(sql`c`)}, c.original_id, ${unlessErased(sql`person.email`, sql`c.person_id`)} as email`;
  return csvLinesOf(
    giftAidOf(org) ? [...COLUMNS, ['gift_aid', (row) => row.giftAid]] : COLUMNS,
    streamRows(db, contributionListing(org, today, contributionFilter.parse(filter)), more),
  );
}
