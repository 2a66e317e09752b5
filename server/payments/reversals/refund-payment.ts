import type { RefundInput, RefundResult } from '../../../shared/plans/contribution-schemas.ts';
import { CURRENCIES, formatMoney } from '../../../shared/platform/money.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { Caller } from '../../orgs/org.ts';
import { type Contribution, Contributions } from '../../plans/contributions/tables.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { AppError } from '../../platform/errors.ts';
import { decideRefund } from './decide-reversal.ts';
import { mirrorReversals } from './mirror-reversals.ts';
import { getPayment, lockPaymentState, type PaymentState } from './payment-state.ts';
import { refundLeaseEnd, sendRefund } from './recover-refunds.ts';
import { newRefund } from './settle-refund.ts';
import { type Refund, Refunds } from './tables.ts';

/**
 * Refunds all or part of a payment: stores the refund, calls the gateway, and then settles the outcome. It is safe to
 * repeat with the same request key.
 */
export async function refundPayment(app: App, caller: Caller, input: RefundInput): Promise<RefundResult> {
  const { org } = caller;
  const contribution = await app.db.findOne(Contributions, {
    orgId: org.id,
    id: input.contributionId,
    kind: 'payment',
  });
  if (contribution?.offlineMethod)
    return inTransaction(app, (tx) => recordOfflineRefund(tx, caller, contribution, input));

  const payment = await getPayment(app, org, input.contributionId);
  const hold = await holdReason(app);
  if (hold) throw new AppError('unavailable', hold);
  const account = await getAccount(app, org, payment.gatewayAccountId);
  const provider = providerNamed(app, account.provider).title;

  // Read the gateway first. If it has a refund or a dispute that we have not heard of, this refund would pay the same
  // money out twice.
  const isRepeat = (await app.db.count(Refunds, { orgId: org.id, requestKey: input.requestKey })) > 0;
  const problem = isRepeat ? null : await mirrorReversals(app, org, account, payment.gatewayPaymentId);
  if (problem)
    throw new AppError(
      'unavailable',
      `${provider} could not be asked about this payment, so nothing was refunded. ${problem}`,
    );

  const { refund, isNew } = await inTransaction(app, (tx) => writeRefund(tx, caller, payment, input));
  const { status, detail } = isNew
    ? await sendRefund(app, { org, payment, gateway: gatewayOf(app, account) }, refund)
    : refund;
  if (status === 'failed')
    throw new AppError('conflict', `${provider} did not make this refund. ${detail ?? ''}`.trim());
  return { status: status === 'succeeded' ? status : 'unknown' };
}

/**
 * Staff hand back a check or cash themselves, so there is no gateway call, and the refund is stored and settled in one
 * transaction.
 */
async function recordOfflineRefund(
  tx: Transaction,
  caller: Caller,
  payment: Contribution,
  input: RefundInput,
): Promise<RefundResult> {
  const { refund, isNew } = await writeRefund(tx, caller, payment, input);
  if (isNew) {
    const state = await lockPaymentState(tx, caller.org, payment);
    const settlement = decideRefund(state, refund);
    await storeSettlements(tx, state.ledger ? [state.ledger] : [], [settlement]);
    await updateRows(tx.db, Refunds, [
      { ...refund, status: 'succeeded', nextCheckAt: null, contributionId: settlement.contribution.id },
    ]);
  }
  return { status: 'succeeded' };
}

async function writeRefund(
  tx: Transaction,
  { org, actor }: Caller,
  payment: Contribution,
  input: RefundInput,
): Promise<{ refund: Refund; isNew: boolean }> {
  const { requestKey, amountCents, treatment, reason } = input;
  const state = await lockPaymentState(tx, org, payment);
  const repeated = await tx.db.findOne(Refunds, { orgId: org.id, requestKey });
  if (repeated) {
    if (repeated.paymentId === payment.id && repeated.amountCents === amountCents)
      return { refund: repeated, isNew: false };
    throw new AppError('conflict', 'This request key was used for another refund.');
  }

  const earlier = await tx.db.find(Refunds, { orgId: org.id, paymentId: payment.id });
  if (earlier.some(({ nextCheckAt }) => nextCheckAt)) {
    throw new AppError(
      'conflict',
      'A refund of this payment is still on its way. Wait until it has an outcome.',
    );
  }
  assertRefundable(state, input, org.locale);

  const sequence =
    Math.max(0, ...earlier.map(({ idempotencyKey }) => Number(idempotencyKey?.split(':').at(-1)) || 0)) + 1;
  const refund: Refund = {
    ...newRefund(payment, amountCents, state.now),
    requestKey,
    idempotencyKey: payment.gatewayPaymentId
      ? `pledgeline:refund:${payment.gatewayPaymentId}:${sequence}`
      : null,
    treatment,
    reason,
    requestedBy: actor.type === 'staff' ? actor.id : null,
    requestedByKey: actor.type === 'api_key' ? actor.id : null,
    nextCheckAt: refundLeaseEnd(tx),
  };
  await insertRows(tx.db, Refunds, [refund]);
  const details = { amountCents, treatment };
  await recordAudit(tx, [
    {
      orgId: org.id,
      actor,
      action: 'contribution.refund_requested',
      subjectId: payment.id,
      planId: state.ledger?.plan.id,
      details,
    },
  ]);
  return { refund, isNew: true };
}

function assertRefundable(
  { payment, ledger, refundableCents, excessCents }: PaymentState,
  { amountCents, treatment }: RefundInput,
  locale: string,
): void {
  const money = (amount: number): string => formatMoney(amount, payment.currency, locale);
  const refuse = (field: keyof RefundInput, message: string): never => {
    throw new AppError('invalid', message, { [field]: message });
  };
  if (refundableCents === 0) refuse('amountCents', 'Nothing is left of this payment to refund.');
  if (amountCents > refundableCents)
    refuse('amountCents', `At most ${money(refundableCents)} is left of this payment to refund.`);
  if (treatment === 'forgiven') return;
  if (ledger?.plan.isMirrored)
    refuse('treatment', 'Its provider runs this gift, and would not collect this again.');

  if (!ledger || ledger.plan.status === 'canceled')
    refuse('treatment', 'There is no running plan on which this could be collected again.');
  const { minimumCents } = CURRENCIES[payment.currency];
  if (amountCents - Math.max(0, excessCents) < minimumCents) {
    refuse(
      'treatment',
      `Less than ${money(minimumCents)} would be owed, which is too little to collect. Forgive it instead.`,
    );
  }
}
