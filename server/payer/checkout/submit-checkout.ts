import { chargeToday } from '../../../shared/forms/option-charges.ts';
import type { CheckoutInput, CheckoutResult } from '../../../shared/payer/checkout-schemas.ts';
import type { Form } from '../../forms/tables.ts';
import { assertNotHeld } from '../../orgs/installation/hold.ts';
import type { Organization } from '../../orgs/tables.ts';
import { accountToPay, assertAccountCanTake } from '../../payments/attempts/account-to-pay.ts';
import { newAttempt } from '../../payments/attempts/new-attempt.ts';
import {
  followAttempt,
  makeAttempt,
  nextSequence,
  type PaymentProgress,
  usedToken,
} from '../../payments/attempts/payer-attempts.ts';
import { storeNewAttempts } from '../../payments/attempts/store-attempts.ts';
import { type Attempt, isOpen } from '../../payments/attempts/tables.ts';
import { admitTry, tryOriginOf, screenTry } from '../../payments/card-testing/screen-try.ts';
import { enroll } from '../../payments/enrollment/enroll.ts';
import { lockOrOpenCheckout, replaceAgreement } from '../../payments/enrollment/open-checkout.ts';
import { type Agreement, type Checkout, Checkouts, type Purchase } from '../../payments/enrollment/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { attemptsOf, checkoutResult } from './checkout-result.ts';
import { findPublicForm } from './find-form.ts';
import { meansOfPayment, savesMethod } from './means-of-payment.ts';
import { readAgreement } from './read-agreement.ts';

const NO_METHOD = 'Enter your payment details.';

interface CheckoutRequest {
  org: Organization;
  form: Form;
  input: CheckoutInput;
  ip: string | null;
}

/** Limits submissions that charge nothing, because the defense against card testing does not see those. */
const FREE_SUBMITS: RateLimit = { name: 'free-submits', most: 300, windowMs: HOUR_MS };

/** Safe to repeat: one checkout key makes at most one submission, and the same request always gets the same answer. */
export async function submitCheckout(
  app: App,
  input: CheckoutInput,
  ip: string | null,
): Promise<CheckoutResult> {
  const submit = { ...(await findPublicForm(app, input)), input, ip };
  const progress =
    (await answerFromEarlier(app, submit)) ??
    (await startCheckout(app, submit, await readAgreement(app, submit, input, ip))) ??
    // A concurrent request with the same checkout key got there first, so answer with its result.
    (await answerFromEarlier(app, submit));
  return checkoutResult(app, submit.org, input.checkoutKey, progress ?? { status: 'processing' });
}

function inputDigestOf({ form, input }: CheckoutRequest): string {
  const answers = Object.entries(input.answers).sort(([a], [b]) => a.localeCompare(b));
  return digestOf([form.id, input.payer, answers, input.quoteId, ...(input.giftAid ? [input.giftAid] : [])]);
}

/**
 * Answers from what was sent earlier with this checkout key. Returns null if nothing earlier prevents a new attempt.
 */
async function answerFromEarlier(app: App, submit: CheckoutRequest): Promise<PaymentProgress | null> {
  const { org, form, input } = submit;
  const checkout = await app.db.findOne(Checkouts, { checkoutKey: input.checkoutKey });
  if (!checkout) return null;
  if (checkout.formId !== form.id)
    throw new AppError('conflict', 'This checkout key belongs to another form.');

  let progress: PaymentProgress = { status: 'accepted' };
  if (!checkout.formSubmissionId) {
    const attempts = await attemptsOf(app, checkout);
    const repeated = attempts.find((attempt) => usedToken(attempt, input.paymentToken));
    // A succeeded attempt counts too, because it may have succeeded just after the checkout was read above.
    const earlier = repeated ?? attempts.find((attempt) => isOpen(attempt) || attempt.status === 'succeeded');
    if (!earlier) return null;
    progress = await followAttempt(app, org, earlier.id, { withdraw: !repeated });
    if (progress.status === 'declined' && !repeated) return null;
  }
  if (progress.status === 'accepted' && checkout.inputDigest !== inputDigestOf(submit)) {
    throw new AppError(
      'conflict',
      'This form has been submitted already, with other answers. Reload to see the confirmation.',
    );
  }
  return progress;
}

async function startCheckout(
  app: App,
  submit: CheckoutRequest,
  agreement: Agreement | null,
): Promise<PaymentProgress | null> {
  if (!agreement) return { status: 'changed' };
  await assertNotHeld(app);
  const { purchase } = agreement;
  if (purchase && (purchase.option.dueTodayCents > 0 || savesMethod(purchase)))
    return payForCheckout(app, submit, agreement, purchase);

  if (!(await isWithinLimit(app, FREE_SUBMITS, `${submit.form.id} ${submit.ip ?? ''}`))) {
    throw new AppError(
      'rate_limited',
      'This form has been sent too often from your network. Try again in an hour.',
    );
  }
  return inTransaction(app, async (tx) => {
    const locked = await lockCheckoutForNewTry(tx, submit, agreement);
    if (locked) await enroll(tx, locked.checkout, null);
    return locked && { status: 'accepted' };
  });
}

async function payForCheckout(
  app: App,
  submit: CheckoutRequest,
  agreement: Agreement,
  purchase: Purchase,
): Promise<PaymentProgress | null> {
  const { org, form, input } = submit;
  const { paymentToken: token } = input;
  if (!token) throw new AppError('invalid', NO_METHOD, { paymentToken: NO_METHOD });

  const payerTry = {
    org,
    entry: { id: form.id, name: form.title },
    ip: submit.ip,
    email: agreement.payer.email,
    paymentToken: token,
    proof: input.proof,
  };
  const challenged = await screenTry(app, payerTry);
  if (challenged) return challenged;

  const account = await accountToPay(app, org, input);
  assertAccountCanTake(app, account, chargeToday(purchase.option), purchase.currency);
  const means = await meansOfPayment(app, submit, { account, agreement, purchase, token });

  const attempt = await inTransaction(app, async (tx) => {
    const refusal = await admitTry(tx, payerTry);
    if (refusal) return refusal;
    const locked = await lockCheckoutForNewTry(tx, submit, agreement);
    if (!locked) return null;
    const written = newAttempt(tx, {
      operation: 'checkout',
      ownerId: locked.checkout.id,
      sequence: nextSequence(locked.attempts, 'checkout'),
      origin: tryOriginOf(tx, payerTry),
      gatewayAccountId: account.id,
      paymentMethodId: input.savedMethodId,
      coveredFeeCents: purchase.option.feeTodayCents,
      request: {
        orgId: org.id,
        amountCents: chargeToday(purchase.option),
        currency: purchase.currency,
        description: purchase.name,
        ...means,
      },
    });
    await storeNewAttempts(tx, [written]);
    return written;
  });
  return attempt && 'id' in attempt ? makeAttempt(app, org, account, attempt) : attempt;
}

/**
 * Locks the checkout and stores this agreement on it. Returns null if the checkout is complete, has an open attempt, or
 * has already used this payment token.
 */
async function lockCheckoutForNewTry(
  tx: Transaction,
  submit: CheckoutRequest,
  agreement: Agreement,
): Promise<{ checkout: Checkout; attempts: Attempt[] } | null> {
  const { org, form, input } = submit;
  const identity = { orgId: org.id, formId: form.id, checkoutKey: input.checkoutKey };
  const content = { agreement, inputDigest: inputDigestOf(submit), updatedAt: tx.clock.now() };
  const { stored, isNew } = await lockOrOpenCheckout(tx, identity, content);
  if (!stored || stored.formSubmissionId) return null;
  const attempts = await attemptsOf(tx, stored);
  if (attempts.some((attempt) => isOpen(attempt) || usedToken(attempt, input.paymentToken))) return null;

  const checkout = isNew ? { ...stored, ...content } : await replaceAgreement(tx, stored, content);
  return { checkout, attempts };
}
