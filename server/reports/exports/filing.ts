import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import type { Purpose } from '../../../shared/platform/value-schemas.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import type { Columns } from './csv-lines.ts';

export interface Filing {
  purpose: Purpose;
  fund: string | null;
  category: string | null;
  campaign: string | null;
  form: string | null;
  personId: string;
}

/** `row` is the alias of a plan or a contribution. */
export function filingOf(row: Sql): Sql {
  return sql`${row}.purpose, ${row}.person_id,
             (select name from funds where id = ${row}.fund_id) as fund,
             (select name from categories where id = ${row}.category_id) as category,
             (select name from campaigns where id = ${row}.campaign_id) as campaign,
             (select f.title from form_submissions s join forms f on f.id = s.form_id
              where s.id = ${row}.form_submission_id) as form`;
}

export const FILING_COLUMNS: Columns<Filing> = [
  ['purpose', (row) => row.purpose],
  ['fund', (row) => row.fund],
  ['category', (row) => row.category],
  ['campaign', (row) => row.campaign],
  ['form', (row) => row.form],
  ['person_id', (row) => row.personId],
];

export const SOFT_CREDIT_COLUMNS: Columns<Pick<ContributionRow, 'softCredit'>> = [
  ['soft_credit', (row) => row.softCredit?.name ?? null],
  ['soft_credit_person_id', (row) => row.softCredit?.id ?? null],
];
