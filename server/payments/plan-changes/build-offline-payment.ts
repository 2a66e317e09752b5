import { offlineMethodName } from '../../../shared/gateways/describe-method.ts';
import type { ChangeOf } from '../../../shared/payments/plan-change-schemas.ts';
import { cents, sumCents } from '../../../shared/platform/money.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { instantReceived, newContribution } from '../../plans/contributions/new-contribution.ts';
import { takeReceiptNumbers } from '../../plans/contributions/receipt-numbers.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { Transaction } from '../../platform/app.ts';
import { describePayment } from '../attempts/describe-payment.ts';
import { contributionFieldsOf, receiptEmail, receiptDetailsOf } from '../settling/contribution-and-emails.ts';
import type { ChangeDecision } from './change-decision.ts';

/** Takes a receipt number, and builds the contribution and the receipt e-mail for a check or cash that staff enter. */
export async function buildOfflinePayment(
  tx: Transaction,
  org: Organization,
  change: ChangeOf<'recordPayment'>,
  { ledger, payment }: ChangeDecision,
): Promise<Settlement> {
  if (!payment) throw new Error('A payment was recorded without being shared out.');
  const { amountCents, method, receivedOn } = change;
  const { plan } = ledger;
  const { allocations } = payment;
  const now = tx.clock.now();
  const contribution = newContribution({
    ...contributionFieldsOf(plan),
    id: payment.contributionId,
    orgId: org.id,
    amountCents,
    excessCents: cents(amountCents - sumCents(allocations)),
    currency: plan.currency,
    receivedAt: instantReceived(receivedOn, org.timeZone, { now, today: todayAt(tx, org) }),
    receivedOn,
    receiptNumber: await takeReceiptNumbers(tx, org.id, 1),
    description: describePayment(
      plan,
      ledger.installments.filter(({ id }) => allocations.some(({ installmentId }) => installmentId === id)),
    ),
    methodDescription: offlineMethodName(method, org.locale),
    offlineMethod: method,
    installmentId: allocations[0]?.installmentId ?? null,
    createdAt: now,
  });
  return {
    contribution,
    allocations,
    emails: [receiptEmail(contribution, plan.donorEmail, receiptDetailsOf(ledger, false))],
  };
}
