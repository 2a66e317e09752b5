import { offlineMethodName } from '../../../shared/gateways/describe-method.ts';
import type { ChangeOf } from '../../../shared/payments/plan-change-schemas.ts';
import { instantOf } from '../../../shared/platform/calendar.ts';
import { cents, sumCents } from '../../../shared/platform/money.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { takeReceiptNumbers } from '../../plans/contributions/receipt-numbers.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { Transaction } from '../../platform/app.ts';
import { describePayment } from '../attempts/describe-payment.ts';
import { filingOf, receiptEmail, standingOf } from '../settling/record-payment.ts';
import type { Decision } from './decision.ts';

const NOON = 12;

/** The contribution and the receipt for a check or cash. */
export async function offlinePayment(
  tx: Transaction,
  org: Organization,
  change: ChangeOf<'recordPayment'>,
  { ledger, payment }: Decision,
): Promise<Settlement> {
  if (!payment) throw new Error('A payment was recorded without being shared out.');
  const { amountCents, method, receivedOn } = change;
  const { plan } = ledger;
  const { shares } = payment;
  const now = tx.clock.now();
  const contribution: Contribution & { receiptNumber: number } = {
    ...filingOf(plan),
    id: payment.contributionId,
    orgId: org.id,
    kind: 'payment',
    originalId: null,
    amountCents,
    excessCents: cents(amountCents - sumCents(shares)),
    coveredFeeCents: cents(0),
    currency: plan.currency,
    receivedAt: receivedOn === todayAt(tx, org) ? now : instantOf(receivedOn, NOON, org.timeZone),
    receivedOn,
    receiptNumber: await takeReceiptNumbers(tx, org.id, 1),
    description: describePayment(
      plan,
      ledger.installments.filter(({ id }) => shares.some(({ installmentId }) => installmentId === id)),
    ),
    methodDescription: offlineMethodName(method, org.locale),
    offlineMethod: method,
    attemptId: null,
    gatewayAccountId: null,
    gatewayPaymentId: null,
    importId: null,
    installmentId: shares[0]?.installmentId ?? null,
    createdAt: now,
  };
  return {
    contribution,
    shares,
    emails: [receiptEmail(contribution, plan.donorEmail, standingOf(ledger, false))],
  };
}
