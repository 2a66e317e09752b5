import type { AttentionKind } from '../../../shared/notifications/attention.ts';
import { payoutCausesOf } from '../../payments/payouts/payout-causes.ts';
import { after, HOUR_MS, MINUTE_MS } from '../../platform/clock.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import { suspectedDuplicates } from './suspected-duplicates.ts';

/** Most unknown outcomes clear in seconds, and staff need not hear of those. */
const UNKNOWN_GRACE_MS = 15 * MINUTE_MS;
const MAIL_GRACE_MS = HOUR_MS;
const XERO_GRACE_MS = 2 * HOUR_MS;
const ENDPOINT_GRACE_MINUTES = 30;

/** A query for each kind whose cause is a state of the tables. Each returns some of a `Concern`'s columns. */
export function causesOf(orgId: string, now: Date): Partial<Record<AttentionKind, Sql>> {
  const unknownSince = after(now, -UNKNOWN_GRACE_MS);
  const aboutPayment = sql`c.payment_plan_id, c.form_submission_id, c.currency`;
  return {
    gateway_problem: sql`
      select id as subject, last_error as detail from gateway_accounts a
      where org_id = ${orgId} and last_error is not null and (is_current or exists (
        select from payment_plans p join payment_methods m on m.id = p.payment_method_id
        where m.gateway_account_id = a.id and p.status = 'active'
      ))`,
    dispute: sql`
      select d.id as subject, ${aboutPayment}, d.amount_cents,
             concat('Reason: ', replace(d.reason, '_', ' '), case d.status when 'inquiry' then '. It is only an inquiry so far' end,
                    '. Respond by ' || to_char(d.respond_by at time zone o.time_zone, 'FMMonth FMDD, YYYY'), '.') as detail
      from disputes d join contributions c on c.id = d.payment_id join organizations o on o.id = d.org_id
      where d.org_id = ${orgId} and d.status in ('inquiry', 'open') and not d.is_late_return`,
    overpayment: sql`
      select coalesce(original_id, id) as subject, ${aboutPayment}, sum(excess_cents) as amount_cents
      from contributions c where org_id = ${orgId} and excess_cents <> 0
      group by 1, 2, 3, 4 having sum(excess_cents) > 0
      union all
      select id, id, form_submission_id, currency, paid_amount_cents - total_amount_cents + surplus_cents from payment_plans
      where org_id = ${orgId} and surplus_cents > 0 and paid_amount_cents > total_amount_cents - surplus_cents`,
    unknown_payment: sql`
      select id as subject, payment_plan_id, amount_cents, currency, detail from payment_attempts
      where org_id = ${orgId} and is_open and status in ('processing', 'unknown') and created_at < ${unknownSince}`,
    unknown_refund: sql`
      select r.id as subject, ${aboutPayment}, r.amount_cents, r.detail from refunds r join contributions c on c.id = r.payment_id
      where r.org_id = ${orgId} and r.next_check_at is not null and r.created_at < ${unknownSince}`,
    // One that was refused on its first call was refused to staff's face. The others stay until refunds made since
    // they were listed cover all that had failed on that payment by then.
    failed_refund: sql`
      select r.id as subject, ${aboutPayment}, r.amount_cents, r.detail from refunds r join contributions c on c.id = r.payment_id
      where r.org_id = ${orgId} and r.status = 'failed' and (r.gateway_refund_id is not null or r.check_count > 0)
        and not exists (
          select from attention_items item join refunds other on other.org_id = item.org_id and other.payment_id = r.payment_id
          where item.org_id = ${orgId} and item.kind = 'failed_refund' and item.subject = r.id::text group by item.id
          having sum(other.amount_cents) filter (where other.status = 'succeeded' and other.created_at > item.raised_at)
            >= sum(other.amount_cents) filter (where other.status = 'failed' and other.created_at <= item.raised_at
                 and (other.gateway_refund_id is not null or other.check_count > 0))
        )`,
    refused_charge: sql`
      select i.id as subject, i.payment_plan_id, a.amount_cents, a.currency, a.detail
      from payment_plan_installments i join payment_attempts a on a.id = i.payment_id
      where i.org_id = ${orgId} and i.status in ('scheduled', 'failed') and i.next_retry_date is not null
        and a.operation = 'installment' and a.status = 'canceled' and a.check_count = 0
        and i.next_retry_date > (a.created_at at time zone (select time_zone from organizations where id = ${orgId}))::date`,
    unpaid_submission: sql`
      select a.id as subject, k.form_submission_id, a.amount_cents, a.currency
      from payment_attempts a join checkouts k on k.id = a.checkout_id and k.attempt_id = a.id
      where a.org_id = ${orgId} and a.entry_id is not null and a.status in ('declined', 'canceled') and a.payment_plan_id is null
      union all
      select d.id, c.form_submission_id, d.amount_cents, c.currency from disputes d join contributions c on c.id = d.payment_id
      where d.org_id = ${orgId} and d.is_late_return and c.payment_plan_id is null and c.excess_cents = 0`,
    suspected_duplicate: suspectedDuplicates(orgId, now),
    ...payoutCausesOf(orgId),
    awaiting_review: sql`
      select currency as subject, currency, least(sum(amount_cents), 2147483647) as amount_cents, concat(count(*), ' waiting.') as detail
      from review_items where org_id = ${orgId} and status = 'waiting' and reason is not null group by currency`,
    stalled_subscriptions: sql`
      select id as subject, last_error as detail from subscription_imports where org_id = ${orgId} and last_error is not null`,
    xero_stalled: sql`
      select org_id as subject, last_error as detail from xero_connections
      where org_id = ${orgId} and last_error is not null and (tokens_encrypted is null or failing_since < ${after(now, -XERO_GRACE_MS)})`,
    // One cause, such as an archived account, can refuse thousands.
    xero_refused: sql`
      select md5(r.last_error) || case count(*) when 1 then min(r.reference) else '' end as subject,
             case count(*) when 1 then min(p.id::text) end as payment_plan_id,
             concat(case count(*) when 1 then min(r.reference) else count(*) || ' plans or payments' end, ': ', r.last_error) as detail
      from xero_records r join xero_connections x using (org_id) left join payment_plans p on p.id = r.subject_id
      where r.org_id = ${orgId} and r.status = 'failed' and x.next_sync_at is not null group by r.last_error`,
    failed_plan: sql`
      select id as subject, id as payment_plan_id, total_amount_cents - paid_amount_cents - forgiven_amount_cents as amount_cents, currency,
             (select last_error from payment_plan_installments where payment_plan_id = p.id and status = 'failed'
              order by failed_at desc limit 1) as detail
      from payment_plans p where org_id = ${orgId} and status = 'failed'`,
    failed_webhook: sql`
      select id as subject, last_error as detail from webhook_events where org_id = ${orgId} and status = 'failed'`,
    // Only the host, since a path can hold a token and this list is not only for those who manage settings.
    failing_endpoint: sql`
      select id as subject, concat('At ', substring(url from ${'//([^/?#]+)'}::text), '.') as detail from webhook_endpoints
      where org_id = ${orgId} and is_enabled and last_tried_at >= failing_since + make_interval(mins => ${ENDPOINT_GRACE_MINUTES})`,
    delayed_mail: sql`
      select 'queue' as subject, concat(count(*), ' waiting. ', max(last_error)) as detail from emails
      where org_id = ${orgId} and status = 'queued' having min(coalesce(not_before, created_at)) < ${after(now, -MAIL_GRACE_MS)}`,
    undelivered_mail: sql`
      select id as subject, payment_plan_id, concat('To ', recipient, '. ', last_error) as detail from emails
      where org_id = ${orgId} and status = 'failed'`,
  };
}
