import type {
  FundTotal,
  PayoutDetail,
  PayoutFilter,
  PayoutLineRow,
  PayoutList,
  PayoutRow,
} from '../../../shared/payments/payout-schemas.ts';
import type { Page, Paging } from '../../../shared/platform/value-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { allOf, queryPage } from '../../platform/database/page.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { FUND_ORDER, FUND_TOTALS, LINE_FUND_ID } from './fund-totals.ts';
import { IS_OPEN_LINE } from './payout-causes.ts';
import { Payouts } from './tables.ts';

export const PAYOUTS: Sql = sql`payouts p join gateway_accounts account on account.id = p.gateway_account_id`;

export const PAYOUT_COLUMNS: Sql = sql`p.id, account.provider, p.gateway_payout_id, p.reference, p.arrives_on, p.status,
  p.amount_cents, p.currency, p.breakdown`;

const ROW_COLUMNS = sql`${PAYOUT_COLUMNS},
  (select count(*) from payout_lines l where l.payout_id = p.id and ${IS_OPEN_LINE}) as open_line_count`;

const NOT_FOUND = 'That payout does not exist.';

export function payoutConditions(orgId: string, { from, to, payoutId }: PayoutFilter): Sql {
  return allOf(
    sql`p.org_id = ${orgId}`,
    from && sql`p.arrives_on >= ${from}`,
    to && sql`p.arrives_on <= ${to}`,
    payoutId && sql`p.id = ${payoutId}`,
  );
}

export async function listPayouts({ db }: App, { org }: Caller, filter: PayoutFilter): Promise<PayoutList> {
  const listing = {
    columns: ROW_COLUMNS,
    from: sql`${PAYOUTS} where ${payoutConditions(org.id, filter)}`,
    orderBy: sql`p.arrives_on desc, p.id desc`,
  };
  const [reading] = await query<{ lastError: string }>(
    db,
    sql`select r.last_error from payout_readings r join gateway_accounts a on a.id = r.gateway_account_id
        where r.org_id = ${org.id} and a.is_current and r.last_error is not null`,
  );
  return { ...(await queryPage<PayoutRow>(db, listing, filter)), problem: reading?.lastError ?? null };
}

export async function getPayout({ db }: App, { org }: Caller, id: string): Promise<PayoutDetail> {
  const [payout] = await query<Omit<PayoutDetail, 'funds'>>(
    db,
    sql`select ${ROW_COLUMNS}, p.failure_reason, (select payout_id from payout_lines where returned_payout_id = p.id) as resent_in_id
        from ${PAYOUTS} where p.org_id = ${org.id} and p.id = ${id}`,
  );
  if (!payout) throw new AppError('not_found', NOT_FOUND);
  const funds = await query<FundTotal>(
    db,
    sql`select f.* from payouts p, lateral (${FUND_TOTALS}) f where p.id = ${id} order by ${FUND_ORDER}`,
  );
  return { ...payout, funds };
}

/** Lists a payout's lines, with those that staff have yet to explain first. */
export async function listLines(
  { db }: App,
  { org }: Caller,
  { id, ...paging }: Paging & { id: string },
): Promise<Page<PayoutLineRow>> {
  if ((await db.count(Payouts, { orgId: org.id, id })) === 0) throw new AppError('not_found', NOT_FOUND);
  const listing = {
    columns: sql`l.id, l.kind, l.amount_cents, l.fee_cents, l.is_matched, ${IS_OPEN_LINE} as is_open, l.note, l.fund_id as chosen_fund_id,
      l.returned_payout_id, coalesce(l.gateway_payment_id, l.gateway_source_id) as gateway_id,
      coalesce(c.description, payment.description, l.description) as description,
      (select name from people where id = payment.person_id) as payer_name,
      (select name from funds where id = ${LINE_FUND_ID}) as fund_name,
      payment.payment_plan_id as plan_id, payment.form_submission_id as submission_id,
      case when c.id is not null then json_build_object('amountCents', c.amount_cents, 'currency', c.currency) end as recorded`,
    from: sql`payout_lines l left join contributions payment on payment.id = l.payment_id left join contributions c on c.id = l.contribution_id
              where l.org_id = ${org.id} and l.payout_id = ${id}`,
    orderBy: sql`${IS_OPEN_LINE} desc, l.line_number`,
  };
  return queryPage(db, listing, paging);
}
