import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type Ledger, scheduleOf } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import type { Plan } from '../../plans/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { signLink } from '../../platform/signed-links.ts';
import { awaitsFirstAuthorization } from './needs-acceptance.ts';

const LINK_RATE_LIMIT: RateLimit = { name: 'staff-links', most: 5, windowMs: HOUR_MS };

/** Returns true until the plan is completed or canceled. */
export function hasPayLink({ status }: Plan): boolean {
  return status !== 'completed' && status !== 'canceled';
}

async function lockPlanWithLink(tx: Transaction, { org }: Caller, planId: string): Promise<Ledger> {
  const ledger = await lockLedger(tx, org.id, planId);
  if (!hasPayLink(ledger.plan)) throw new AppError('conflict', `This plan is ${ledger.plan.status}.`);
  return ledger;
}

/**
 * Returns a link for staff to pass on. Whoever holds the link can pay with a method that they enter, but can never use
 * the plan's saved method or give consent for it.
 */
export function copyPlanLink(app: App, caller: Caller, planId: string): Promise<{ url: string }> {
  return inTransaction(app, async (tx) => {
    await recordAudit(tx, [
      planAudit(caller.actor, await lockPlanWithLink(tx, caller, planId), {
        action: 'plan.update_link_copied',
      }),
    ]);
    return { url: signLink(tx, 'pay', planId) };
  });
}

export async function sendPlanLink(app: App, caller: Caller, planId: string): Promise<void> {
  if (!(await isWithinLimit(app, LINK_RATE_LIMIT, `${caller.org.id} ${planId}`))) {
    throw new AppError(
      'rate_limited',
      `This payer has been sent ${LINK_RATE_LIMIT.most} links in the last hour.`,
    );
  }
  await inTransaction(app, async (tx) => {
    const ledger = await lockPlanWithLink(tx, caller, planId);
    await queuePlanLink(tx, ledger);
    await recordAudit(tx, [planAudit(caller.actor, ledger, { action: 'plan.update_link_sent' })]);
  });
}

/**
 * E-mails the payer their link. For a plan that the payer has never seen, the e-mail is an invitation with the
 * schedule.
 */
export function queuePlanLink(tx: Transaction, ledger: Ledger, { isNew = false } = {}): Promise<void> {
  const { plan } = ledger;
  const needsAuthorization = awaitsFirstAuthorization(plan);
  const message =
    isNew || needsAuthorization
      ? ({
          kind: 'plan_invitation',
          schedule: scheduleOf(ledger),
          needsAuthorization,
          collection: plan.collection,
        } as const)
      : ({ kind: 'new_link' } as const);
  return queueEmails(tx, [planEmail(plan, newId(), message)]);
}
