import type {
  LinkPaymentInput,
  LinkPaymentRef,
  LinkPaymentResult,
} from '../../../shared/payer/checkout-schemas.ts';
import { assertNotHeld } from '../../orgs/installation/hold.ts';
import type { Organization } from '../../orgs/tables.ts';
import { accountToPay } from '../../payments/attempts/account-to-pay.ts';
import {
  findOrCreateCustomer,
  followAttempt,
  makeAttempt,
  pendingDebitOf,
  type PaymentProgress,
  usedToken,
} from '../../payments/attempts/payer-attempts.ts';
import { Attempts } from '../../payments/attempts/tables.ts';
import { screenTry } from '../../payments/card-testing/screen-try.ts';
import { finishSwitches } from '../../payments/subscriptions/finish-switches.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { attemptsOfPlan, findLinkedPlan } from './linked-plan.ts';
import { writeLinkAttempt } from './write-link-attempt.ts';

/**
 * Carries out the choice that the payer made on a pay link: a payment, a new payment method for the plan, or both. Safe
 * to repeat with the same payment token.
 */
export async function payByLink(
  app: App,
  input: LinkPaymentInput,
  ip: string | null,
): Promise<LinkPaymentResult> {
  const link = await findLinkedPlan(app, input.token);
  const { org, plan } = link;
  const earlier = await attemptsOfPlan(app, plan);
  if (earlier.some((attempt) => usedToken(attempt, input.paymentToken))) return resumeLinkPayment(app, input);
  if (link.isExpired) return { status: 'changed' };
  await assertNotHeld(app);

  const { paymentToken, proof } = input;
  const payerTry = { org, entry: plan, ip, email: plan.donorEmail, paymentToken, proof };
  const challenged = await screenTry(app, payerTry);
  if (challenged) return challenged;

  for (const { id } of earlier.filter(({ status }) => status === 'requires_action')) {
    await followAttempt(app, org, id, { withdraw: true });
  }
  const account = await accountToPay(app, org, input);
  const payer = { name: plan.donorName ?? plan.donorEmail, email: plan.donorEmail };
  const customerId = await findOrCreateCustomer(app, account, { ownerId: plan.id, earlier, ...payer });

  const written = await inTransaction(app, (tx) =>
    writeLinkAttempt(tx, { link, input, payerTry, account, customerId }),
  );
  if (written === 'repeated') return resumeLinkPayment(app, input);
  return 'id' in written
    ? resultOf(app, org, written.id, await makeAttempt(app, org, account, written))
    : written;
}

export async function resumeLinkPayment(
  app: App,
  { token, paymentToken }: LinkPaymentRef,
): Promise<LinkPaymentResult> {
  const { org, plan } = await findLinkedPlan(app, token);
  const attempt = (await attemptsOfPlan(app, plan)).find((each) => usedToken(each, paymentToken));
  if (!attempt) throw new AppError('not_found', 'No payment has been started with these details.');
  return resultOf(app, org, attempt.id, await followAttempt(app, org, attempt.id));
}

async function resultOf(
  app: App,
  org: Organization,
  attemptId: string,
  progress: PaymentProgress,
): Promise<LinkPaymentResult> {
  if (progress.status !== 'accepted') return progress;
  const { db } = app;
  const attempt = await db.findOneOrFail(Attempts, { orgId: org.id, id: attemptId });
  if (attempt.amountCents === 0) await finishSwitches(app, org);
  const contribution = await db.findOne(Contributions, { orgId: org.id, attemptId });
  return {
    status: 'completed',
    paidCents: attempt.amountCents,
    receiptNumber: contribution?.receiptNumber ?? null,
    pendingDebit: await pendingDebitOf(app, org, attempt),
  };
}
