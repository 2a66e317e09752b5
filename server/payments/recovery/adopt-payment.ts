import { feeIn } from '../../../shared/forms/covered-fee.ts';
import { cents } from '../../../shared/platform/money.ts';
import { currency } from '../../../shared/platform/value-schemas.ts';
import type { GatewayPayment } from '../../gateways/gateway.ts';
import { raiseAttention } from '../../notifications/attention/raise-attention.ts';
import { gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { changeInstallments, type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import { lockLedger, readLedgers, storeLedgers } from '../../plans/ledger-store.ts';
import { type Installment, Plans } from '../../plans/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { enterableMethodTypes } from '../attempts/account-to-pay.ts';
import { type AttemptKeyParts, readAttemptKey } from '../attempts/attempt-key.ts';
import { installmentNumbersIn } from '../attempts/describe-payment.ts';
import { holdInstallments, newAttempt } from '../attempts/new-attempt.ts';
import { storeNewAttempts } from '../attempts/store-attempts.ts';
import { type Attempt, Attempts, OPEN_STATUSES } from '../attempts/tables.ts';
import { catchUpOnReversals } from '../reversals/mirror-reversals.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';

/** Tells staff of a payment that Pledgeline made at the gateway but that matches nothing in the books. */
export async function reportUnmatched(app: App, org: Organization, payment: GatewayPayment): Promise<void> {
  const { gatewayId, amountCents, description, outcome } = payment;
  if (amountCents === 0 || (outcome.kind !== 'succeeded' && outcome.kind !== 'pending')) return;
  await raiseAttention(app, {
    orgId: org.id,
    kind: 'unmatched_payment',
    subject: gatewayId,
    amountCents,
    currency: currency.safeParse(payment.currency).data,
    detail: `${description} (${gatewayId})`,
  });
}

/**
 * Handles a payment that Pledgeline made but has no attempt for. Attempts are stored before their call, so this
 * database must be an older copy. The attempt is rebuilt from the idempotency key and settled as usual.
 */
export async function adoptPayment(
  app: App,
  org: Organization,
  account: GatewayAccount,
  payment: GatewayPayment,
): Promise<void> {
  const keyParts = readAttemptKey(payment.idempotencyKey ?? '');
  if (!keyParts || keyParts.operation === 'checkout') return reportUnmatched(app, org, payment);

  // Settle the plan's open attempts first. In the history that this copy lost, they may have ended long before this
  // payment was made.
  for (const attempt of await app.db.find(
    Attempts,
    {
      orgId: org.id,
      $or: [{ paymentPlanId: keyParts.ownerId }, { checkoutId: keyParts.ownerId }],
      status: { $in: [...OPEN_STATUSES] },
    },
    { orderBy: { id: 'asc' } },
  )) {
    if (attempt.idempotencyKey === payment.idempotencyKey) return;
    const gatewayAnswer = await gatewayOf(app, account).find(attempt.request, attempt.gatewayPaymentId);
    if (gatewayAnswer.kind === 'unknown' || gatewayAnswer.kind === 'refused')
      throw new Error(gatewayAnswer.detail);
    await settleAttempts(app, org, [{ attempt, gatewayAnswer }]);
  }
  const plan = await app.db.findOne(Plans, { orgId: org.id, id: keyParts.ownerId });
  if (!plan || plan.currency !== (payment.currency ?? plan.currency))
    return reportUnmatched(app, org, payment);

  // The payment may be for an installment that a dispute made owed again, and this copy may not have that dispute yet.
  const ledger = (await readLedgers(app, org.id, [plan])).get(plan.id);
  if (ledger && installmentsFor(ledger, payment).length < installmentNumbersIn(payment.description).length) {
    const problem = await catchUpOnReversals(app, org, account, account.readUntil ?? account.createdAt);
    if (problem) throw new Error(problem);
  }
  const attempt = await inTransaction(app, (tx) => rebuildAttempt(tx, account, keyParts, payment));
  if (attempt) await settleAttempts(app, org, [{ attempt, gatewayAnswer: payment.outcome }]);
}

/** Stores the missing attempt. Returns it if it needs settling, or null if it had failed or is stored already. */
async function rebuildAttempt(
  tx: Transaction,
  account: GatewayAccount,
  keyParts: AttemptKeyParts,
  payment: GatewayPayment,
): Promise<Attempt | null> {
  const { orgId } = account;
  const ledger = await lockLedger(tx, orgId, keyParts.ownerId, 'all');
  const { plan } = ledger;
  const rebuilt = newAttempt(tx, {
    ...keyParts,
    gatewayAccountId: account.id,
    paymentMethodId: (keyParts.operation === 'installment' && plan.paymentMethodId) || undefined,
    coveredFeeCents: feeIn(payment.amountCents, plan),
    // This request is never sent: the payment's id at the gateway is known, so the payment is only ever looked up.
    request: {
      orgId,
      customerId: payment.customerId ?? '',
      amountCents: cents(payment.amountCents),
      currency: plan.currency,
      description: payment.description,
      ...(keyParts.operation === 'installment' && payment.collectedOn && { collectOn: payment.collectedOn }),
      methodTypes: enterableMethodTypes(tx, account, []),
      source: { type: 'entered', token: '', saveForLater: payment.savesMethod, returnUrl: '' },
    },
  });
  if ((await tx.db.count(Attempts, { orgId, idempotencyKey: rebuilt.idempotencyKey })) > 0) return null;

  const found = {
    ...rebuilt,
    gatewayPaymentId: payment.gatewayId,
    createdAt: payment.createdAt,
    leaseExpiresAt: null,
  };
  const { outcome } = payment;
  // A failed payment is stored as already ended. That keeps its key from being used again, and no one is mailed about
  // an old failure.
  const ended = { nextCheckAt: null, settledAt: payment.createdAt };
  let attempt: Attempt = { ...found, status: 'unknown' };
  if (outcome.kind === 'declined')
    attempt = { ...found, ...ended, status: 'declined', declineReason: outcome.decline.reason };
  if (outcome.kind === 'canceled') attempt = { ...found, ...ended, status: 'canceled' };

  const held = holdInstallments(
    ledger,
    attempt,
    attempt.status === 'unknown' ? installmentsFor(ledger, payment) : [],
  );
  const withSequence = changeInstallments(
    held.ledger,
    (each) =>
      each.installmentNumber === keyParts.installmentNumber && {
        attemptSequence: Math.max(each.attemptSequence, keyParts.sequence),
      },
  );
  await storeNewAttempts(tx, [attempt], held.holds);
  await storeLedgers(tx, [ledger], [withSequence]);
  return attempt.status === 'unknown' ? attempt : null;
}

/** A payment's description is the gateway's only record of which installments it was for. */
function installmentsFor(ledger: Ledger, { description }: GatewayPayment): Installment[] {
  const numbers = installmentNumbersIn(description);
  return waitingInstallments(ledger).filter(({ installmentNumber }) => numbers.includes(installmentNumber));
}
