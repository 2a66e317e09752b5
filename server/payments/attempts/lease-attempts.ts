import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { leaseMs } from './new-attempt.ts';
import type { Attempt } from './tables.ts';

/**
 * This long after an attempt was made, we assume that the payer has left the page. Their request is then not resent,
 * and a payment that still waits for them is canceled.
 */
export const PAYER_LEFT_AFTER_MS = 30 * MINUTE_MS;

export interface LeasedAttempt extends Attempt {
  /** Whether the request should be sent again if it turns out never to have reached the gateway. */
  mayResend: boolean;
}

/**
 * Leases those of the attempts that are open and that no other process has leased, and returns them. Where the request
 * may be resent, `last_sent_at` is updated here, so that it is stored before the resend.
 */
export function leaseAttempts(
  app: App,
  orgId: string,
  ids: string[],
  { allowResend = true } = {},
): Promise<LeasedAttempt[]> {
  const now = app.clock.now();
  return query<LeasedAttempt>(
    app.db,
    sql`with free as (
          select id, ${allowResend} and gateway_payment_id is null and case operation
                   when 'installment' then exists (
                     select from payment_plans p
                     where p.id = a.payment_plan_id and p.status = 'active' and p.payment_method_id = a.payment_method_id
                   )
                   else created_at > ${after(now, -PAYER_LEFT_AFTER_MS)}
                 end as may_resend
          from payment_attempts a
          where org_id = ${orgId} and id = any (${ids}) and is_open and coalesce(lease_expires_at <= ${now}, true)
          for no key update skip locked
        )
        update payment_attempts a
        set lease_expires_at = ${after(now, leaseMs(app))}, check_count = check_count + 1,
            last_sent_at = case when free.may_resend then ${now} else last_sent_at end
        from free where free.id = a.id
        returning a.*, free.may_resend`,
  );
}
