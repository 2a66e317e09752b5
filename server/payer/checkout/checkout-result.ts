import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import type { CheckoutResult } from '../../../shared/payer/checkout-schemas.ts';
import { getOrg, publicOrgOf } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import {
  followAttempt,
  pendingDebitOf,
  type PaymentProgress,
} from '../../payments/attempts/payer-attempts.ts';
import { type Attempt, Attempts } from '../../payments/attempts/tables.ts';
import { type Checkout, Checkouts } from '../../payments/enrollment/tables.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { Plans } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';

/** The checkout's attempts, newest first. */
export function attemptsOf({ db }: App, checkout: Checkout): Promise<Attempt[]> {
  return db.find(Attempts, { orgId: checkout.orgId, checkoutId: checkout.id }, { orderBy: { id: 'desc' } });
}

/**
 * The result holds only what was typed and paid in this checkout, never anything else that is known about the payer's
 * e-mail address.
 */
export async function checkoutResult(
  app: App,
  org: Organization,
  checkoutKey: string,
  progress: PaymentProgress,
): Promise<CheckoutResult> {
  if (progress.status !== 'accepted') return progress;

  const { agreement, formSubmissionId, attemptId } = await app.db.findOneOrFail(Checkouts, {
    orgId: org.id,
    checkoutKey,
  });
  const { purchase } = agreement;
  const attempt = attemptId ? await app.db.findOne(Attempts, { orgId: org.id, id: attemptId }) : null;
  const paid = attempt && (await app.db.findOne(Contributions, { orgId: org.id, attemptId }));
  const plan = paid ? null : await app.db.findOne(Plans, { orgId: org.id, formSubmissionId });
  const saved = await findPaymentMethod(app, org.id, plan?.paymentMethodId ?? null);
  return {
    status: 'completed',
    confirmation: {
      org: publicOrgOf(app, org),
      formTitle: agreement.formTitle,
      message: agreement.confirmationMessage,
      payerEmail: agreement.payer.email,
      payment: purchase && {
        name: purchase.name,
        currency: purchase.currency,
        option: purchase.option,
        isGift: purchase.templateId === null,
        lines: purchase.lines,
        pendingDebit: attempt && (await pendingDebitOf(app, org, attempt)),
        receiptNumber: paid?.receiptNumber ?? null,
        methodDescription: paid?.methodDescription ?? (saved && describeMethod(saved)),
      },
    },
  };
}

/**
 * The current result of a checkout, for a browser that is back from 3-D Secure, has lost a reply, or has been reloaded.
 */
export async function resumeCheckout(app: App, checkoutKey: string): Promise<CheckoutResult> {
  const checkout = await app.db.findOne(Checkouts, { checkoutKey });
  const [latest] = checkout ? await attemptsOf(app, checkout) : [];
  if (!checkout || !(latest ?? checkout.formSubmissionId))
    throw new AppError('not_found', 'Nothing has been submitted.');

  const org = await getOrg(app, checkout.orgId);
  const progress = latest && !checkout.formSubmissionId ? await followAttempt(app, org, latest.id) : null;
  return checkoutResult(app, org, checkoutKey, progress ?? { status: 'accepted' });
}
