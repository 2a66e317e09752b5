import { isBlank, isQuestion, submissionProblems } from '../../../shared/forms/answers.ts';
import { acceptsMethod } from '../../../shared/gateways/direct-debit.ts';
import type { CheckoutInput } from '../../../shared/payer/checkout-schemas.ts';
import type { Form } from '../../forms/tables.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Agreement } from '../../payments/enrollment/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { readDeclaration } from '../../tax/gift-aid/checkout-declaration.ts';
import { provedEmail } from './email-proof.ts';
import { assertOpen } from './find-form.ts';
import { offerOnForm } from './offer-on-form.ts';

/**
 * Checks the submitted input against the current form, and returns what the payer agreed to. Returns null if the price,
 * schedule or Gift Aid declaration that the payer saw is out of date.
 */
export async function readAgreement(
  app: App,
  { org, form }: { org: Organization; form: Form },
  input: CheckoutInput,
  ip: string | null,
): Promise<Agreement | null> {
  assertOpen(form);

  if (input.emailProof && provedEmail(app, org, input.emailProof) !== input.payer.email.toLowerCase())
    refuseProblems({ emailProof: 'Another e-mail address was verified. Verify this one.' });
  const formOffer = await offerOnForm(app, org, form, input);
  const purchase = formOffer?.purchases.get(input.quoteId ?? '');
  if (!purchase && input.quoteId !== null) return null;

  const problems = submissionProblems(form.blocks, input.payer, input.answers);
  if (formOffer && !purchase)
    Object.assign(
      problems,
      Object.keys(formOffer.problems).length > 0
        ? formOffer.problems
        : { quoteId: 'Choose a payment option.' },
    );
  const saved = formOffer?.offer.savedMethods.find(({ id }) => id === input.savedMethodId);
  if (input.savedMethodId && !(saved && purchase && acceptsMethod(purchase.methodTypes, saved.type)))
    problems.savedMethodId = 'That saved payment method cannot be used here. Enter your payment details.';
  if (purchase?.option.kind === 'plan' && !input.authorizationAccepted) {
    problems.authorizationAccepted = `Accept the authorization to start the ${purchase.templateId ? 'payment plan' : 'gift'}.`;
  }
  if (Object.keys(problems).length > 0)
    throw new AppError('invalid', 'Some answers need another look.', problems);

  const giftAid =
    input.giftAid &&
    readDeclaration(app, org, { typed: input.giftAid, purchase, isProved: Boolean(input.emailProof) });
  if (giftAid === null) return null;

  const { name, email, phone } = input.payer;
  return {
    formTitle: form.title,
    confirmationMessage: form.confirmationMessage,
    payer: { name, email: email.toLowerCase(), phone: phone || null },
    answers: form.blocks.filter(isQuestion).map(({ id, type, label }) => {
      const value = input.answers[id];
      return { blockId: id, type, label, value: value === undefined || isBlank(value) ? null : value };
    }),
    purchase: purchase ?? null,
    giftAid,
    acceptedAt: app.clock.now().toISOString(),
    ip,
  };
}
