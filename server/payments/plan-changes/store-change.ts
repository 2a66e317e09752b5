import type { AuditAction } from '../../../shared/orgs/audit-actions.ts';
import type { ChangeType } from '../../../shared/payments/plan-change-schemas.ts';
import type { Cents } from '../../../shared/platform/money.ts';
import type { NewEmail } from '../../notifications/mail/queue-emails.ts';
import type { Actor } from '../../orgs/audit/audit-log.ts';
import type { Organization } from '../../orgs/tables.ts';
import { balanceOf } from '../../plans/ledger.ts';
import { auditOfLedgerChange, planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { changeOrderTotal } from '../../plans/submissions/store-submission.ts';
import type { Transaction } from '../../platform/app.ts';
import { buildOfflinePayment } from './build-offline-payment.ts';
import { awaitsFirstAuthorization } from './needs-acceptance.ts';
import type { PreparedChange } from './prepare-change.ts';
import { expectedSchedule } from './preview-change.ts';

const AUDIT_ACTIONS: Record<ChangeType, AuditAction> = {
  pause: 'plan.paused',
  resume: 'plan.resumed',
  cancel: 'plan.canceled',
  retry: 'plan.retry_attempted',
  chargeNow: 'plan.charged_now',
  changeNextDate: 'plan.next_date_changed',
  postpone: 'plan.postponed',
  skip: 'plan.installment_skipped',
  respread: 'plan.respread',
  forgive: 'plan.forgiven',
  changeAmount: 'plan.amount_changed',
  changeTotal: 'plan.total_changed',
  recordPayment: 'plan.payment_recorded',
  reversePayment: 'plan.payment_reversed',
};

export type DecidedChange = Pick<PreparedChange, 'change' | 'before' | 'decision'> & {
  /** The amount that is being charged at this moment. Pausing or canceling the plan does not stop that charge. */
  inFlightCents?: Cents;
};

export interface ChangeOrigin {
  org: Organization;
  actor: Actor;
  /** The id of the `plan_changes` row, which holds the note from staff. */
  changeId: string;
  notifyPayer: boolean;
}

/**
 * Stores a decided change: the plan, any contribution, the forgiven amounts, the audit rows and the payer's e-mails.
 */
export async function storeChange(
  tx: Transaction,
  decided: DecidedChange,
  origin: ChangeOrigin,
): Promise<void> {
  const { change, before, decision } = decided;
  const { org, actor, changeId, notifyPayer } = origin;
  const { ledger } = decision;
  const money =
    change.type === 'recordPayment'
      ? await buildOfflinePayment(tx, org, change, decision)
      : decision.correction;

  // The audit entry for a pause, resume or cancel already says that the status changed, so drop the separate entry.
  const isStatusChange = change.type === 'pause' || change.type === 'resume' || change.type === 'cancel';
  const consequences = auditOfLedgerChange(actor, before, ledger).filter(
    ({ action }) => !isStatusChange || action !== 'plan.status_changed',
  );
  // An imported plan has no audit entry with its first total, so record the former total: accounting needs it to know
  // what changed.
  const former = change.type === 'changeTotal' && { formerTotalCents: before.plan.totalAmountCents };
  const audit = [
    planAudit(actor, ledger, {
      action: AUDIT_ACTIONS[change.type],
      details: { change, changeId, ...former },
    }),
    ...consequences,
  ];
  const emails = notifyPayer ? [...(money?.emails ?? []), ...noticesOf(decided, changeId)] : [];
  await storeSettlements(tx, [before], [{ ...money, ledger, forgiven: decision.forgiven, audit, emails }]);
  const { formSubmissionId } = ledger.plan;
  if (change.type === 'changeTotal' && formSubmissionId)
    await changeOrderTotal(tx, org.id, formSubmissionId, change.totalAmountCents);
}

function noticesOf({ change, before, decision, inFlightCents }: DecidedChange, changeId: string): NewEmail[] {
  const { plan } = decision.ledger;
  // The payer hears of a charge from its receipt or failure e-mail, and of a check from its receipt, so neither needs a
  // change notice.
  if (decision.charges) return [];
  if (change.type === 'recordPayment') {
    return plan.status === 'completed' && before.plan.status !== 'completed' && plan.kind !== 'one_off'
      ? [planEmail(plan, changeId, { kind: 'plan_completed', paidCents: plan.paidAmountCents })]
      : [];
  }
  const schedule = plan.status === 'paused' && !plan.pausedUntil ? [] : expectedSchedule(decision.ledger);
  const balanceCents = plan.status === 'canceled' || plan.kind !== 'installments' ? null : balanceOf(plan);
  const awaitsPayer = plan.status === 'failed' || awaitsFirstAuthorization(plan);
  return [
    planEmail(plan, changeId, {
      kind: 'plan_changed',
      change,
      schedule,
      balanceCents,
      awaitsPayer,
      inFlightCents,
    }),
  ];
}
