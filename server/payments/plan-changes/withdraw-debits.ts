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

/** The Direct Debits on their way that this change would not have let start. A pause leaves what the payer chose to pay. */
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
  // Any method that declares lead days is sent ahead with a `collectOn`, and is called off in the same way.
  const mayCallOff = (attempt: Attempt): boolean =>
    isDirectDebit(attempt) || attempt.request.collectOn !== undefined;
  return open.filter((each) => each.status === 'pending' && mayCallOff(each) && isStopped(each));
}

/** Asks the gateway to cancel them, and leaves the books as they are. Those that have gone to the bank stay on their way. */
export async function callOffDebits(
  app: App,
  org: Organization,
  attempts: Attempt[],
): Promise<AnsweredAttempt[]> {
  const reports: AnsweredAttempt[] = [];
  for (const attempt of attempts) {
    if (!attempt.gatewayPaymentId || (await holdReason(app))) continue;
    const gateway = gatewayOf(app, await getAccount(app, org, attempt.gatewayAccountId));
    reports.push({ attempt, gatewayAnswer: await gateway.cancel(attempt.request, attempt.gatewayPaymentId) });
  }
  return reports;
}

export async function withdrawDebits(app: App, org: Organization, attempts: Attempt[]): Promise<void> {
  await settleAttempts(app, org, await callOffDebits(app, org, attempts));
}

/** A debit is sent a week ahead. Meanwhile a chargeback can end its payer's consent, or a call to cancel it be lost. */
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
    // A gift that is to end on a later day is canceled at once if its last payment has been sent, and that one stands.
    if (cancellation) await withdrawDebits(app, org, await debitsStoppedBy(app, org, id, cancellation));
    if (status !== 'paused' && authorizationAccepted) continue;
    const pause = { type: 'pause', until: authorizationAccepted ? pausedUntil : null } as const;
    await withdrawDebits(app, org, await debitsStoppedBy(app, org, id, pause));
  }
}
