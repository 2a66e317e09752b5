import { LockMode } from '@mikro-orm/postgresql';
import type { CheckoutInput, CheckoutResult } from '../../shared/schemas/checkout.ts';
import { newAttempt } from '../collection/new-attempt.ts';
import {
  customerFor,
  followAttempt,
  makeAttempt,
  type Progress,
  usedToken,
} from '../collection/payer-attempts.ts';
import { type Attempt, Attempts, isOpen } from '../collection/tables.ts';
import { enroll } from '../enrollment/enroll.ts';
import { type Agreement, type Checkout, Checkouts, type Purchase } from '../enrollment/tables.ts';
import { formUrl } from '../forms/form.ts';
import type { Form } from '../forms/tables.ts';
import { requireCurrentAccount } from '../orgs/gateway-accounts.ts';
import type { Organization } from '../orgs/tables.ts';
import { type App, inTransaction, type Transaction } from '../platform/app.ts';
import { insertRows, updateRows } from '../platform/database/write-rows.ts';
import { digestOf } from '../platform/digest.ts';
import { AppError } from '../platform/errors.ts';
import { newId } from '../platform/ids.ts';
import { attemptsOf, checkoutResult } from './checkout-result.ts';
import { findPublicForm } from './open-form.ts';
import { readAgreement } from './read-agreement.ts';

interface Submit {
  org: Organization;
  form: Form;
  input: CheckoutInput;
}

/** Safe to repeat: one key makes at most one submission, and the same request always gets the same answer. */
export async function submitCheckout(
  app: App,
  input: CheckoutInput,
  ip: string | null,
): Promise<CheckoutResult> {
  const submit = { ...(await findPublicForm(app, input)), input };
  const progress =
    (await answerFromEarlier(app, submit)) ??
    (await start(app, submit, await readAgreement(app, submit, input, ip))) ??
    // A twin request got in first.
    (await answerFromEarlier(app, submit));
  return checkoutResult(app, submit.org, input.checkoutKey, progress ?? { status: 'processing' });
}

function inputDigestOf({ form, input }: Submit): string {
  const answers = Object.entries(input.answers).sort(([a], [b]) => a.localeCompare(b));
  return digestOf([form.id, input.payer, answers, input.quoteId]);
}

/** Null when nothing that was sent before with this key stands in the way of a new try. */
async function answerFromEarlier(app: App, submit: Submit): Promise<Progress | null> {
  const { org, form, input } = submit;
  const checkout = await app.db.findOne(Checkouts, { checkoutKey: input.checkoutKey });
  if (!checkout) return null;
  if (checkout.formId !== form.id)
    throw new AppError('conflict', 'This checkout key belongs to another form.');

  let progress: Progress = { status: 'succeeded' };
  if (!checkout.formSubmissionId) {
    const attempts = await attemptsOf(app, checkout);
    const repeated = attempts.find((attempt) => usedToken(attempt, input.paymentToken));
    // One that has only just succeeded counts too: the checkout was read a moment before it.
    const earlier = repeated ?? attempts.find((attempt) => isOpen(attempt) || attempt.status === 'succeeded');
    if (!earlier) return null;
    progress = await followAttempt(app, org, earlier.id, { withdraw: !repeated });
    if (progress.status === 'declined' && !repeated) return null;
  }
  if (progress.status === 'succeeded' && checkout.inputDigest !== inputDigestOf(submit)) {
    throw new AppError(
      'conflict',
      'This form has been submitted already, with other answers. Reload to see the confirmation.',
    );
  }
  return progress;
}

async function start(app: App, submit: Submit, agreement: Agreement | null): Promise<Progress | null> {
  if (!agreement) return { status: 'changed' };
  const { purchase } = agreement;
  if (purchase && (purchase.option.dueTodayCents > 0 || savesMethod(purchase)))
    return pay(app, submit, agreement, purchase);

  return inTransaction(app, async (tx) => {
    const taken = await takeCheckout(tx, submit, agreement);
    if (taken) await enroll(tx, taken.checkout, null);
    return taken && { status: 'succeeded' };
  });
}

function savesMethod({ option }: Purchase): boolean {
  return option.kind === 'plan' && option.autoCharge;
}

async function pay(
  app: App,
  submit: Submit,
  agreement: Agreement,
  purchase: Purchase,
): Promise<Progress | null> {
  const { org, form, input } = submit;
  const { paymentToken: token, checkoutKey } = input;
  if (!token)
    throw new AppError('invalid', 'Enter your card details.', { paymentToken: 'Enter your card details.' });

  const account = await requireCurrentAccount(app, org);
  const existing = await app.db.findOne(Checkouts, { orgId: org.id, checkoutKey });
  const earlier = existing ? await attemptsOf(app, existing) : [];
  const customerId = await customerFor(app, account, { ownerId: checkoutKey, earlier, ...agreement.payer });

  const attempt = await inTransaction(app, async (tx) => {
    const taken = await takeCheckout(tx, submit, agreement);
    if (!taken) return null;
    const written = newAttempt(tx, {
      operation: 'checkout',
      ownerId: taken.checkout.id,
      sequence: [taken.attempts.length + 1],
      gatewayAccountId: account.id,
      request: {
        orgId: org.id,
        customerId,
        amountCents: purchase.option.dueTodayCents,
        currency: purchase.currency,
        description: purchase.name,
        source: {
          type: 'entered',
          token,
          saveForLater: savesMethod(purchase),
          returnUrl: formUrl(app, org, form),
        },
      },
    });
    await insertRows(tx.db, Attempts, [written]);
    return written;
  });
  return attempt && makeAttempt(app, org, account, attempt);
}

/** Locks the checkout and stores this agreement on it. Null if it is complete, being paid, or has seen this token. */
async function takeCheckout(
  tx: Transaction,
  submit: Submit,
  agreement: Agreement,
): Promise<{ checkout: Checkout; attempts: Attempt[] } | null> {
  const { org, form, input } = submit;
  const identity = { orgId: org.id, formId: form.id, checkoutKey: input.checkoutKey };
  const content = { agreement, inputDigest: inputDigestOf(submit), updatedAt: tx.clock.now() };
  const fresh = {
    ...identity,
    ...content,
    id: newId(),
    formSubmissionId: null,
    createdAt: content.updatedAt,
  };
  await insertRows(tx.db, Checkouts, [fresh], { skipConflicts: true });

  const stored = await tx.db.findOne(Checkouts, identity, { lockMode: LockMode.PESSIMISTIC_WRITE });
  if (!stored || stored.formSubmissionId) return null;
  const attempts = await attemptsOf(tx, stored);
  if (attempts.some((attempt) => isOpen(attempt) || usedToken(attempt, input.paymentToken))) return null;

  const checkout = { ...stored, ...content };
  if (stored.id !== fresh.id) await updateRows(tx.db, Checkouts, [checkout]);
  return { checkout, attempts };
}
