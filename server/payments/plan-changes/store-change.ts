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
import { isUnseen } from './needs-acceptance.ts';
import { offlinePayment } from './offline-payment.ts';
import type { Prepared } from './prepare-change.ts';
import { expectedSchedule } from './preview-change.ts';

const ACTIONS: Record<ChangeType, AuditAction> = {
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

export type Decided = Pick<Prepared, 'change' | 'before' | 'decision'> & {
  /** What is being charged at this moment, which stopping the plan does not stop. */
  inFlightCents?: Cents;
};

export interface ChangeOrigin {
  org: Organization;
  actor: Actor;
  /** The `plan_changes` row, which has staff's note. */
  changeId: string;
  notifyPayer: boolean;
}

/** Writes a decision: the plan, any money, what was forgiven, the audit rows and the payer's mail. */
export async function storeChange(tx: Transaction, decided: Decided, origin: ChangeOrigin): Promise<void> {
  const { change, before, decision } = decided;
  const { org, actor, changeId, notifyPayer } = origin;
  const { ledger } = decision;
  const money =
    change.type === 'recordPayment' ? await offlinePayment(tx, org, change, decision) : decision.correction;

  // These actions are a change of status, and need no second entry to say so.
  const isOwnStatus = change.type === 'pause' || change.type === 'resume' || change.type === 'cancel';
  const consequences = auditOfLedgerChange(actor, before, ledger).filter(
    ({ action }) => !isOwnStatus || action !== 'plan.status_changed',
  );
  // An imported plan has no entry for its first total, and the books need to know what changed.
  const former = change.type === 'changeTotal' && { formerTotalCents: before.plan.totalAmountCents };
  const audit = [
    planAudit(actor, ledger, { action: ACTIONS[change.type], details: { change, changeId, ...former } }),
    ...consequences,
  ];
  const emails = notifyPayer ? [...(money?.emails ?? []), ...noticesOf(decided, changeId)] : [];
  await storeSettlements(tx, [before], [{ ...money, ledger, forgiven: decision.forgiven, audit, emails }]);
  const { formSubmissionId } = ledger.plan;
  if (change.type === 'changeTotal' && formSubmissionId)
    await changeOrderTotal(tx, org.id, formSubmissionId, change.totalAmountCents);
}

function noticesOf({ change, before, decision, inFlightCents }: Decided, changeId: string): NewEmail[] {
  const { plan } = decision.ledger;
  // A charge is told by its receipt or its failure, and a check by its receipt.
  if (decision.charges) return [];
  if (change.type === 'recordPayment') {
    return plan.status === 'completed' && before.plan.status !== 'completed' && plan.kind !== 'one_off'
      ? [planEmail(plan, changeId, { kind: 'plan_completed', paidCents: plan.paidAmountCents })]
      : [];
  }
  const schedule = plan.status === 'paused' && !plan.pausedUntil ? [] : expectedSchedule(decision.ledger);
  const balanceCents = plan.status === 'canceled' || plan.kind !== 'installments' ? null : balanceOf(plan);
  const awaitsPayer = plan.status === 'failed' || isUnseen(plan);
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
