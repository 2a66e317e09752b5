import type { PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Plan } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { type Attempt, isDirectDebit } from '../attempts/tables.ts';
import { type AnsweredAttempt, settleAttempts } from '../settling/settle-attempts.ts';
import { openAttemptsOf } from './prepare-change.ts';

/**
 * Returns the pending Direct Debits that would not have been sent if this pause or cancellation had come first. A pause
 * does not stop a payment that the payer started.
 */
export async function debitsStoppedBy(
  app: App,
  org: Organization,
  planId: string,
  change: PlanChange,
): Promise<Attempt[]> {
  if (change.type !== 'pause' && change.type !== 'cancel') return [];
  const isStopped = ({ request: { collectOn } }: Attempt): boolean => {
    if (change.type === 'cancel') return !change.on || (collectOn !== undefined && collectOn >= change.on);
    return collectOn !== undefined && (!change.until || collectOn < change.until);
  };
  const open = await openAttemptsOf(app, org.id, planId);
  // Any method that declares lead days is sent ahead with a `collectOn` date, and is canceled in the same way as a
  // Direct Debit.
  const isCancelable = (attempt: Attempt): boolean =>
    isDirectDebit(attempt) || attempt.request.collectOn !== undefined;
  return open.filter((each) => each.status === 'pending' && isCancelable(each) && isStopped(each));
}

/**
 * Asks the gateway to cancel these debits, and returns its answers without settling them. A debit that has already gone
 * to the bank stays pending.
 */
export async function cancelDebitsAtGateway(
  app: App,
  org: Organization,
  attempts: Attempt[],
): Promise<AnsweredAttempt[]> {
  const answered: AnsweredAttempt[] = [];
  for (const attempt of attempts) {
    if (!attempt.gatewayPaymentId || (await holdReason(app))) continue;
    const gateway = gatewayOf(app, await getAccount(app, org, attempt.gatewayAccountId));
    answered.push({
      attempt,
      gatewayAnswer: await gateway.cancel(attempt.request, attempt.gatewayPaymentId),
    });
  }
  return answered;
}

export async function withdrawDebits(app: App, org: Organization, attempts: Attempt[]): Promise<void> {
  await settleAttempts(app, org, await cancelDebitsAtGateway(app, org, attempts));
}

/**
 * Cancels pending debits on plans that are paused, canceled or no longer authorized. A debit is sent a week ahead, and
 * in that time a chargeback can end the payer's consent, or our call to cancel the debit can be lost.
 */
export async function withdrawUnwantedDebits(app: App, org: Organization): Promise<void> {
  const plans = await query<
    Pick<Plan, 'id' | 'status' | 'authorizationAccepted' | 'pausedUntil'> & {
      cancellation: PlanChange | null;
    }
  >(
    app.db,
    sql`select p.id, p.status, p.authorization_accepted, p.paused_until, (
          select change from plan_changes where payment_plan_id = p.id and status = 'applied' and change ->> 'type' = 'cancel'
            and (p.status = 'canceled' or p.cancel_on is not null)
          order by created_at desc, id desc limit 1
        ) as cancellation
        from payment_plans p
        where p.org_id = ${org.id} and (p.status in ('paused', 'canceled') or p.cancel_on is not null or not p.authorization_accepted)
          and p.id in (
            select payment_plan_id from payment_attempts
            where org_id = ${org.id} and is_open and status = 'pending'
              and (request -> 'methodTypes' @> '["bacs_debit"]' or request ->> 'collectOn' is not null)
          )`,
  );
  for (const { id, status, authorizationAccepted, pausedUntil, cancellation } of plans) {
    if (app.stopping.aborted) return;
    // Use the stored cancellation for its date. A gift canceled from a later date is marked canceled at once if its
    // last debit has been sent, and that debit must still be collected.
    if (cancellation) await withdrawDebits(app, org, await debitsStoppedBy(app, org, id, cancellation));
    if (status !== 'paused' && authorizationAccepted) continue;
    const pause = { type: 'pause', until: authorizationAccepted ? pausedUntil : null } as const;
    await withdrawDebits(app, org, await debitsStoppedBy(app, org, id, pause));
  }
}
