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
import { isUnseen } from './needs-acceptance.ts';

const LINKS: RateLimit = { name: 'staff-links', most: 5, windowMs: HOUR_MS };

export function hasPayLink({ status }: Plan): boolean {
  return status !== 'completed' && status !== 'canceled';
}

async function lockLinked(tx: Transaction, { org }: Caller, planId: string): Promise<Ledger> {
  const ledger = await lockLedger(tx, org.id, planId);
  if (!hasPayLink(ledger.plan)) throw new AppError('conflict', `This plan is ${ledger.plan.status}.`);
  return ledger;
}

/** Whoever holds this link can pay with a method that they enter, but can never use or consent for the saved one. */
export function copyPlanLink(app: App, caller: Caller, planId: string): Promise<{ url: string }> {
  return inTransaction(app, async (tx) => {
    await recordAudit(tx, [
      planAudit(caller.actor, await lockLinked(tx, caller, planId), { action: 'plan.update_link_copied' }),
    ]);
    return { url: signLink(tx, 'pay', planId) };
  });
}

export async function sendPlanLink(app: App, caller: Caller, planId: string): Promise<void> {
  if (!(await isWithinLimit(app, LINKS, `${caller.org.id} ${planId}`))) {
    throw new AppError('rate_limited', `This payer has been sent ${LINKS.most} links in the last hour.`);
  }
  await inTransaction(app, async (tx) => {
    const ledger = await lockLinked(tx, caller, planId);
    await queuePlanLink(tx, ledger);
    await recordAudit(tx, [planAudit(caller.actor, ledger, { action: 'plan.update_link_sent' })]);
  });
}

/** A plan that its payer has never seen is introduced with its schedule. */
export function queuePlanLink(tx: Transaction, ledger: Ledger, { isNew = false } = {}): Promise<void> {
  const { plan } = ledger;
  const needsAuthorization = isUnseen(plan);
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
