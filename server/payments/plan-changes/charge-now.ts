import type { ChangeResult } from '../../../shared/payments/plan-change-schemas.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { getAccount } from '../../orgs/gateway-accounts.ts';
import { GatewayAccounts, type Organization } from '../../orgs/tables.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import { type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { makeAttempt } from '../attempts/payer-attempts.ts';
import { isDirectDebit } from '../attempts/tables.ts';
import { type Attempt, Attempts } from '../attempts/tables.ts';
import { claimInstallment, storeClaims } from '../charge-run/claim-installments.ts';
import { MOST_BANK_RETRIES } from '../settling/decide-failure.ts';

/** Stripe may block a card that is tried more than this many times in a month. */
const MOST_CARD_TRIES = 15;

const SEND_LINK = 'Send the payer their link, so that they can give another payment method.';

export const METHOD_BARRED_MESSAGE = `The bank has said not to try this payment method again. ${SEND_LINK}`;

/** A retry by staff must obey the same limits of the card and bank networks as the daily charge run. */
export function assertMayRetry(ledger: Ledger, method: PaymentMethod | null): void {
  if (ledger.plan.isMethodBarred) throw new AppError('conflict', METHOD_BARRED_MESSAGE);

  const tries = waitingInstallments(ledger)[0]?.retryCount ?? 0;
  if (tries >= (method && method.type !== 'card' ? MOST_BANK_RETRIES + 1 : MOST_CARD_TRIES)) {
    throw new AppError(
      'conflict',
      `This payment has been tried ${tries} times, which is all that banks allow. ${SEND_LINK}`,
    );
  }
}

/** Stores an attempt for the next installment, with the same kind of idempotency key that the daily charge run uses. */
export async function writeCharge(
  tx: Transaction,
  ledger: Ledger,
  method: PaymentMethod | null,
): Promise<Attempt> {
  const [installment] = waitingInstallments(ledger);
  if (!installment || !method) throw new Error('A charge was allowed on a plan with nothing to charge.');
  const account = await tx.db.findOneOrFail(GatewayAccounts, {
    orgId: method.orgId,
    id: method.gatewayAccountId,
  });
  const claim = claimInstallment(tx, providerNamed(tx, account.provider), { ledger, installment, method }, 0);
  await storeClaims(tx, [ledger], [claim]);
  return claim.attempt;
}

/** Sends a stored attempt to the gateway, and describes the result for staff. */
export async function makeCharge(app: App, org: Organization, attempt: Attempt): Promise<ChangeResult> {
  const account = await getAccount(app, org, attempt.gatewayAccountId);
  const provider = providerNamed(app, account.provider).title;
  await makeAttempt(app, org, account, attempt);
  const { status, declineReason, detail, request } = await app.db.findOneOrFail(Attempts, {
    orgId: org.id,
    id: attempt.id,
  });
  switch (status) {
    case 'succeeded':
      return { outcome: 'paid', message: 'The payment went through.' };
    case 'declined':
      return {
        outcome: 'declined',
        message: describeDecline(declineReason ?? 'declined', request.methodTypes[0] ?? null),
      };
    case 'canceled':
      throw new AppError(
        'unavailable',
        `${provider} did not take the request, and nothing was charged. ${detail ?? ''}`.trim(),
      );
    case 'pending':
      return {
        outcome: 'processing',
        message: isDirectDebit(attempt)
          ? 'The Direct Debit has been requested. It is collected in three to five working days.'
          : 'The bank debit has started. It takes about four business days.',
      };
    default:
      return {
        outcome: 'processing',
        message: `${provider} has not answered yet. Pledgeline will find out; do not collect it another way.`,
      };
  }
}
