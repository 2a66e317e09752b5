import type { Pledge, PledgeFilter } from '../../../shared/payer/pledge-schemas.ts';
import { addDays, instantOf } from '../../../shared/platform/calendar.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import type { App } from '../../platform/app.ts';
import { sortedBy } from '../../platform/database/long-page.ts';
import { allOf, queryPage } from '../../platform/database/page.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import type { PledgeRequester } from './requester.ts';

const STATUS = sql`case p.status when 'canceled' then 'CANCELLED' else upper(p.status) end`;
const CADENCE = sql`case p.kind when 'recurring' then upper(p.frequency) end`;

const COLUMNS = sql`p.id, p.person_id as donor_id, p.campaign_id, p.fund_id, p.name,
  p.installment_amount_cents as amount, p.currency, upper(p.kind) as type, ${CADENCE} as cadence, p.interval_count,
  upper(p.collection) as collection, ${STATUS} as status, p.next_charge_date as next_run_at, p.end_date,
  p.paused_until, p.cancel_on, p.paid_amount_cents as amount_paid, p.created_at, p.updated_at,
  least(p.anchor_date, (select min(due_date) from payment_plan_installments where payment_plan_id = p.id)) as start_date,
  (select coalesce(sum(amount_cents), 0) from payment_attempts where payment_plan_id = p.id and is_open)
    + (select coalesce(sum(amount_cents), 0) from reported_attempts where payment_plan_id = p.id and status = 'pending')
    as amount_in_flight`;

function isVisibleTo({ org, donor }: PledgeRequester): Sql {
  return allOf(
    sql`p.org_id = ${org.id} and p.kind in ('one_off', 'recurring')`,
    donor && sql`p.person_id = ${donor.id}`,
  );
}

export async function getPledge({ db }: App, requester: PledgeRequester, id: string): Promise<Pledge> {
  const [pledge] = await query<Pledge>(
    db,
    sql`select ${COLUMNS} from payment_plans p where ${isVisibleTo(requester)} and p.id = ${id}`,
  );
  if (!pledge) throw new AppError('not_found', 'That pledge does not exist.');
  return pledge;
}

export function listPledges(
  { db }: App,
  requester: PledgeRequester,
  filter: PledgeFilter,
): Promise<Page<Pledge>> {
  const { status, type, cadence, collection, donorId, campaignId, from, to, order } = filter;
  const { timeZone } = requester.org;
  const where = allOf(
    isVisibleTo(requester),
    status && sql`${STATUS} = ${status}`,
    type && sql`p.kind = ${type.toLowerCase()}`,
    cadence && sql`${CADENCE} = ${cadence}`,
    collection && sql`p.collection = ${collection.toLowerCase()}`,
    donorId && sql`p.person_id = ${donorId}`,
    campaignId && sql`p.campaign_id = ${campaignId}`,
    from && sql`p.created_at >= ${instantOf(from, 0, timeZone)}`,
    to && sql`p.created_at < ${instantOf(addDays(to, 1), 0, timeZone)}`,
  );
  const orderBy = sortedBy(order, sql`p.created_at`, sql`p.id`);
  return queryPage(db, { columns: COLUMNS, from: sql`payment_plans p where ${where}`, orderBy }, filter);
}
