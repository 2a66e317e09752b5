import { sql, type Sql } from '../../platform/database/sql.ts';

/** Whether staff have yet to explain the payout line `l`. A fee needs no explanation. */
export const IS_OPEN_LINE: Sql = sql`(not l.is_matched and l.explained_at is null and l.kind <> 'fee')`;

/** An attention item stores its amount in a 32-bit column, so a larger amount is left out. */
const MOST_ITEM_CENTS = 2 ** 31 - 1;

/** The queries that find the payouts which need staff's attention, by kind of attention item. */
export function payoutCausesOf(orgId: string): Record<'failed_payout' | 'unmatched_payout', Sql> {
  const isSentAgain = sql`exists (select from payout_lines where returned_payout_id = p.id)`;
  const amount = (cents: Sql): Sql =>
    sql`case when abs(${cents}) <= ${MOST_ITEM_CENTS} then ${cents} end as amount_cents`;
  return {
    failed_payout: sql`
      select id as subject, ${amount(sql`amount_cents`)}, currency, failure_reason as detail from payouts p
      where org_id = ${orgId} and status = 'failed' and not ${isSentAgain}`,
    // Raise one item for each payout, not each line. An account that also takes money outside Pledgeline would
    // otherwise flood the list.
    unmatched_payout: sql`
      select p.id as subject, ${amount(sql`sum(l.amount_cents)`)}, p.currency,
             concat(count(*), case count(*) when 1 then ' line' else ' lines' end, ' to explain.') as detail
      from payout_lines l join payouts p on p.id = l.payout_id
      where l.org_id = ${orgId} and ${IS_OPEN_LINE} and (p.status <> 'failed' or ${isSentAgain}) group by p.id`,
  };
}
