import type { LinkPaymentInput, LinkPaymentRef, LinkPaymentResult } from '../../shared/schemas/checkout.ts';
import { describePayment } from '../collection/describe-payment.ts';
import { holdInstallments, newAttempt } from '../collection/new-attempt.ts';
import {
  customerFor,
  followAttempt,
  makeAttempt,
  type Progress,
  usedToken,
} from '../collection/payer-attempts.ts';
import { type Attempt, AttemptInstallments, Attempts, isOpen } from '../collection/tables.ts';
import { Contributions } from '../contributions/tables.ts';
import { requireCurrentAccount } from '../orgs/gateway-accounts.ts';
import { todayAt } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import { lockLedger, storeLedgers } from '../plans/ledger-store.ts';
import type { Plan } from '../plans/tables.ts';
import { type App, inTransaction, type Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { linkChoices } from './link-choices.ts';
import { attemptsOfPlan, findLinkedPlan } from './linked-plan.ts';

/** Pays what is due with a newly entered card, which then becomes the plan's. Safe to repeat with the same card token. */
export async function payByLink(app: App, input: LinkPaymentInput): Promise<LinkPaymentResult> {
  const { org, plan, isExpired } = await findLinkedPlan(app, input.token);
  if (isExpired) return { status: 'changed' };

  const earlier = await attemptsOfPlan(app, plan);
  if (earlier.some((attempt) => usedToken(attempt, input.paymentToken))) return resumeLinkPayment(app, input);
  for (const { id } of earlier.filter(({ status }) => status === 'requires_action')) {
    await followAttempt(app, org, id, { withdraw: true });
  }

  const account = await requireCurrentAccount(app, org);
  const payer = { name: plan.donorName ?? plan.donorEmail, email: plan.donorEmail };
  const customerId = await customerFor(app, account, { ownerId: plan.id, earlier, ...payer });
  const attempt = await inTransaction(app, (tx) =>
    writeAttempt(tx, { org, plan, input, accountId: account.id, customerId }),
  );
  if (attempt === 'repeated') return resumeLinkPayment(app, input);
  if (attempt === 'changed') return { status: 'changed' };
  return resultOf(app, attempt, await makeAttempt(app, org, account, attempt));
}

export async function resumeLinkPayment(
  app: App,
  { token, paymentToken }: LinkPaymentRef,
): Promise<LinkPaymentResult> {
  const { org, plan } = await findLinkedPlan(app, token);
  const attempt = (await attemptsOfPlan(app, plan)).find((each) => usedToken(each, paymentToken));
  if (!attempt) throw new AppError('not_found', 'No payment has been started with this card.');
  return resultOf(app, attempt, await followAttempt(app, org, attempt.id));
}

interface LinkPayment {
  org: Organization;
  plan: Plan;
  input: LinkPaymentInput;
  accountId: string;
  customerId: string;
}

async function writeAttempt(
  tx: Transaction,
  payment: LinkPayment,
): Promise<Attempt | 'repeated' | 'changed'> {
  const { org, input } = payment;
  const ledger = await lockLedger(tx, org.id, payment.plan.id);
  const { plan } = ledger;
  const attempts = await attemptsOfPlan(tx, plan);
  if (attempts.some((attempt) => usedToken(attempt, input.paymentToken))) return 'repeated';

  const choice = linkChoices(ledger, todayAt(tx, org)).find(({ quoteId }) => quoteId === input.quoteId);
  if (!choice || attempts.some((attempt) => isOpen(attempt) && attempt.status !== 'pending'))
    return 'changed';

  const attempt = newAttempt(tx, {
    operation: 'link',
    ownerId: plan.id,
    sequence: [attempts.filter(({ operation }) => operation === 'link').length + 1],
    gatewayAccountId: payment.accountId,
    request: {
      orgId: org.id,
      customerId: payment.customerId,
      amountCents: choice.amountCents,
      currency: plan.currency,
      description: describePayment(plan, choice.installments),
      source: {
        type: 'entered',
        token: input.paymentToken,
        saveForLater: plan.collection === 'automatic',
        // Not the link itself: this address is stored, here and at the gateway.
        returnUrl: `${tx.config.frontendUrl}/pay/return`,
      },
    },
  });
  const held = holdInstallments(ledger, attempt, choice.installments);
  await insertRows(tx.db, Attempts, [attempt]);
  await insertRows(tx.db, AttemptInstallments, held.holds);
  await storeLedgers(tx, [ledger], [held.ledger]);
  return attempt;
}

async function resultOf({ db }: App, attempt: Attempt, progress: Progress): Promise<LinkPaymentResult> {
  if (progress.status !== 'succeeded') return progress;
  const contribution = await db.findOne(Contributions, { orgId: attempt.orgId, attemptId: attempt.id });
  return {
    status: 'completed',
    paidCents: attempt.amountCents,
    receiptNumber: contribution?.receiptNumber ?? null,
  };
}
