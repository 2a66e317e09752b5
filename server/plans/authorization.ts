import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import { changePlan, changeStatus, type Ledger, scheduleOf } from './ledger.ts';
import { type Authorization, Authorizations, type Plan } from './tables.ts';

export type Consent = Pick<Authorization, 'text' | 'schedule' | 'ip'>;

export function authorize(ledger: Ledger, { text, schedule, ip }: Consent, acceptedAt: Date): Ledger {
  return changePlan(ledger, {
    authorizationAccepted: true,
    authorizationText: text,
    authorizationSchedule: schedule,
    authorizationIp: ip,
    authorizationAcceptedAt: acceptedAt,
  });
}

/** Records that the payer has authorized the plan's current schedule. */
export async function acceptSchedule(tx: Transaction, ledger: Ledger, ip: string | null): Promise<Ledger> {
  const consent = { text: ledger.plan.authorizationText ?? '', schedule: scheduleOf(ledger), ip };
  const authorized = authorize(ledger, consent, tx.clock.now());
  await recordAuthorization(tx, authorized.plan);
  return authorized;
}

/**
 * Stops the plan until the payer authorizes it again. The earlier authorization stays on record, and a paused plan
 * stays paused.
 */
export function lapseAuthorization(ledger: Ledger, now: Date): Ledger {
  const lapsed = changePlan(ledger, { authorizationAccepted: false });
  return ledger.plan.status === 'paused' ? lapsed : changeStatus(lapsed, 'failed', now);
}

/** Adds the plan's present authorization to its history. */
export async function recordAuthorization(tx: Transaction, plan: Plan): Promise<void> {
  const { id: planId, orgId, authorizationText: text, authorizationAcceptedAt: acceptedAt } = plan;
  if (!text || !acceptedAt) throw new Error('A plan without an authorization was asked to record one.');
  await insertRows(tx.db, Authorizations, [
    {
      id: newId(),
      orgId,
      paymentPlanId: planId,
      text,
      schedule: plan.authorizationSchedule ?? [],
      ip: plan.authorizationIp,
      acceptedAt,
    },
  ]);
  await recordAudit(tx, [
    {
      orgId,
      actor: { type: 'payer' },
      action: 'plan.authorization_accepted',
      subjectId: planId,
      planId,
      details: { text },
    },
  ]);
}
