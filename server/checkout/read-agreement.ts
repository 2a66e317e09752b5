import { isBlank, isQuestion, submissionProblems } from '../../shared/answers.ts';
import type { CheckoutInput } from '../../shared/schemas/checkout.ts';
import type { Agreement } from '../enrollment/tables.ts';
import type { Form } from '../forms/tables.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { quotesOf, templateOf } from './open-form.ts';

/** Checks a submit against the form as it is now. Null when the payer saw a price or schedule that no longer holds. */
export async function readAgreement(
  app: App,
  { org, form }: { org: Organization; form: Form },
  input: CheckoutInput,
  ip: string | null,
): Promise<Agreement | null> {
  if (form.status !== 'published')
    throw new AppError('conflict', 'This form has closed. Nothing was charged.');

  const template = await templateOf(app, form);
  const quote = template && quotesOf(app, org, template).find(({ quoteId }) => quoteId === input.quoteId);
  if (!quote && input.quoteId !== null) return null;

  const problems = submissionProblems(form.blocks, input.payer, input.answers);
  if (template && !quote) problems.quoteId = 'Choose a payment option.';
  if (quote?.purchase.option.kind === 'plan' && !input.authorizationAccepted) {
    problems.authorizationAccepted = 'Accept the authorization to start the payment plan.';
  }
  if (Object.keys(problems).length > 0)
    throw new AppError('invalid', 'Some answers need another look.', problems);

  const { name, email, phone } = input.payer;
  return {
    formTitle: form.title,
    confirmationMessage: form.confirmationMessage,
    payer: { name, email: email.toLowerCase(), phone: phone || null },
    answers: form.blocks.filter(isQuestion).map(({ id, type, label }) => {
      const value = input.answers[id];
      return { blockId: id, type, label, value: value === undefined || isBlank(value) ? null : value };
    }),
    purchase: quote?.purchase ?? null,
    acceptedAt: app.clock.now().toISOString(),
    ip,
  };
}
