import { after, DAY_MS } from '../../platform/clock.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';

/** A call with an unknown outcome may still become a payment for a day. This allows for that day and one more. */
const LONGEST_UNKNOWN_MS = 2 * DAY_MS;

/** Allows ten days to verify a bank account, then time for the debit to clear, and a margin for holidays. */
const LONGEST_PENDING_MS = 25 * DAY_MS;

/**
 * The rules that the books must always satisfy. Each query returns the `id` of the rows that break its rule. Each is a
 * single statement, so it reads one consistent snapshot and can run while the server is taking payments.
 */
export function invariantsOf(orgId: string, now: Date): Record<string, Sql> {
  const allocated = (where: Sql): Sql =>
    sql`(select coalesce(sum(a.amount_cents), 0) from contribution_allocations a join contributions k on k.id = a.contribution_id where ${where})`;
  return {
    'A plan’s down payment and installments do not add up to its total': sql`
      select id from payment_plans p where org_id = ${orgId} and total_amount_cents <> down_payment_amount_cents + (
        select coalesce(sum(amount_cents), 0) from payment_plan_installments where payment_plan_id = p.id and installment_number > 0
      )`,
    'A plan’s paid amount is not what its contributions paid': sql`
      select id from payment_plans p where org_id = ${orgId} and paid_amount_cents <> ${allocated(sql`k.payment_plan_id = p.id`)}`,
    'A plan’s balance is not what its unpaid installments owe': sql`
      select id from payment_plans p where org_id = ${orgId}
        and total_amount_cents - paid_amount_cents - forgiven_amount_cents <> (
          select coalesce(sum(amount_cents - paid_amount_cents - forgiven_amount_cents), 0)
          from payment_plan_installments where payment_plan_id = p.id and status <> 'paid'
        ) + case when exists (
          select from payment_attempts a join checkouts k on k.attempt_id = a.id where a.payment_plan_id = p.id and a.is_open
        ) then down_payment_amount_cents else 0 end`,
    'A plan owes nothing and is not completed': sql`
      select id from payment_plans where org_id = ${orgId} and status not in ('completed', 'canceled')
        and paid_amount_cents + forgiven_amount_cents = total_amount_cents`,
    'An installment’s paid amount is not what its contributions paid': sql`
      select id from payment_plan_installments i where org_id = ${orgId}
        and paid_amount_cents <> ${allocated(sql`a.installment_id = i.id and k.payment_plan_id = i.payment_plan_id`)}`,
    'A paid installment names a contribution that did not pay it': sql`
      select id from payment_plan_installments i where org_id = ${orgId} and status = 'paid'
        and not exists (select from contribution_allocations where installment_id = i.id and contribution_id = i.contribution_id)`,
    'A contribution is not wholly shared out': sql`
      select id from contributions c where org_id = ${orgId} and payment_plan_id is not null
        and amount_cents <> excess_cents + covered_fee_cents + ${allocated(sql`k.id = c.id`)}`,
    'A succeeded attempt is not recorded as a contribution of its amount': sql`
      select id from payment_attempts a where org_id = ${orgId} and status = 'succeeded' and amount_cents > 0
        and not exists (select from contributions where attempt_id = a.id and amount_cents = a.amount_cents and currency = a.currency)`,
    'More of a covered fee has gone back than was paid': sql`
      select coalesce(original_id, id) as id from contributions where org_id = ${orgId} and covered_fee_cents <> 0
      group by 1 having sum(covered_fee_cents) < 0`,
    'A contribution’s attempt did not succeed': sql`
      select c.id from contributions c join payment_attempts a on a.id = c.attempt_id where c.org_id = ${orgId} and a.status <> 'succeeded'`,
    'A payment’s refunds and disputes are not what its linked contributions say': sql`
      select id from contributions c where org_id = ${orgId} and num_nonnulls(attempt_id, gateway_payment_id) > 0
        and (select coalesce(-sum(amount_cents), 0) from contributions where original_id = c.id)
          <> (select coalesce(sum(amount_cents), 0) from refunds where payment_id = c.id and status = 'succeeded')
           + (select coalesce(sum(amount_cents), 0) from disputes where payment_id = c.id and status in ('open', 'lost'))`,
    'A payout’s lines do not add up to its deposit': sql`
      select id from payouts p where org_id = ${orgId} and breakdown in ('itemized', 'unavailable')
        and amount_cents <> (select coalesce(sum(amount_cents - fee_cents), 0) from payout_lines where payout_id = p.id)`,
    'A payout’s line is matched to a contribution of another amount': sql`
      select l.id from payout_lines l join payouts p on p.id = l.payout_id join contributions c on c.id = l.contribution_id
      where l.org_id = ${orgId} and l.is_matched
        and (c.amount_cents, c.currency::text) <> (coalesce(l.original_amount_cents, l.amount_cents), coalesce(l.original_currency, p.currency))`,
    'A payment from the review queue is not recorded as a contribution of its amount': sql`
      select r.id from review_items r join contributions c on c.id = r.contribution_id
      where r.org_id = ${orgId} and (c.amount_cents, c.currency) <> (r.amount_cents, r.currency)`,
    'Pledgeline charges a gift whose subscription has not ended': sql`
      select p.id from provider_subscriptions s join payment_plans p on p.id = s.payment_plan_id
      where s.org_id = ${orgId} and p.collection = 'automatic' and s.ended_at is null`,
    'An organization’s receipt numbers have a gap': sql`
      select org_id as id from contributions where org_id = ${orgId} group by org_id having count(receipt_number) <> max(receipt_number)`,
    'An installment is stuck: it is being paid, but by no open attempt': sql`
      select id from payment_plan_installments i where org_id = ${orgId} and status = 'processing'
        and not exists (select from payment_attempt_installments where installment_id = i.id and attempt_id = i.payment_id and is_open)`,
    'A plan is stuck: it is pending, but on no open attempt': sql`
      select id from payment_plans p where org_id = ${orgId} and status = 'pending' and authorization_accepted
        and not exists (select from payment_attempts where payment_plan_id = p.id and is_open)`,
    'An attempt is stuck: it has been open too long': sql`
      select id from payment_attempts where org_id = ${orgId} and is_open
        and created_at < case status when 'pending' then ${after(now, -LONGEST_PENDING_MS)}::timestamptz else ${after(now, -LONGEST_UNKNOWN_MS)} end`,
    'A refund is stuck: it has been open too long': sql`
      select id from refunds where org_id = ${orgId} and next_check_at is not null and created_at < ${after(now, -LONGEST_UNKNOWN_MS)}`,
  };
}
