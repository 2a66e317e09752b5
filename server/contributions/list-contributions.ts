import type { ContributionFilter, ContributionRow } from '../../shared/schemas/contribution.ts';
import type { Page } from '../../shared/schemas/values.ts';
import type { Caller } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { allOf, type Listing, queryPage } from '../platform/database/page.ts';
import { query, sql } from '../platform/database/sql.ts';
import { familySum, refundableCents } from './family.ts';

type Source = Pick<ContributionFilter, 'planId' | 'submissionId'>;

function listing(org: Organization, { planId, submissionId }: Source): Listing {
  const where = allOf(
    sql`c.org_id = ${org.id}`,
    planId && sql`c.payment_plan_id = ${planId}`,
    submissionId && sql`c.form_submission_id = ${submissionId}`,
  );
  return {
    columns: sql`c.id, c.kind, c.receipt_number, c.amount_cents, c.currency, c.received_on, c.description, c.purpose,
                 c.method_description, c.source_type, c.source_id, c.installment_id, c.form_submission_id,
                 person.name as person_name, fund.name as fund_name,
                 c.offline_method, case when c.kind <> 'payment' then 0 else ${refundableCents(sql`c`)} end as refundable_cents,
                 case when c.kind = 'payment' then greatest(0, ${familySum(sql`c`, sql`excess_cents`)})
                   else 0 end as overpaid_cents`,
    from: sql`contributions c
              left join people person on person.id = c.person_id
              left join funds fund on fund.id = c.fund_id
              where ${where}`,
    orderBy: sql`c.received_at desc, c.id desc`,
  };
}

export function listContributions(
  { db }: App,
  { org }: Caller,
  filter: ContributionFilter,
): Promise<Page<ContributionRow>> {
  return queryPage(db, listing(org, filter), filter);
}

/** All of one plan's or one submission's, oldest first. */
export function contributionsOf({ db }: App, org: Organization, source: Source): Promise<ContributionRow[]> {
  const { columns, from } = listing(org, source);
  return query(db, sql`select ${columns} from ${from} order by c.received_at, c.id`);
}
