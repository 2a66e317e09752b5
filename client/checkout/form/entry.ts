import { type Answers, type Payer, submissionProblems } from '../../../shared/answers.ts';
import type { Offer, PublicForm } from '../../../shared/schemas/checkout.ts';
import { formatsOf } from '../../../shared/formats.ts';

/** Everything that the payer has typed or chosen. It outlives a decline and a change to the form. */
export interface Entry {
  payer: Payer;
  answers: Answers;
  kind: string | null;
  /** Consent is to one quote, so it lapses by itself when the price or the schedule changes. */
  acceptedQuoteId: string | null;
}

export const EMPTY_ENTRY: Entry = {
  payer: { name: '', email: '', phone: '' },
  answers: {},
  kind: null,
  acceptedQuoteId: null,
};

export type QuotedOption = Offer['options'][number];

export function offerOf(form: PublicForm): Offer | null {
  return form.blocks.find((block) => block.type === 'payment_plan')?.offer ?? null;
}

export function chosenOption(form: PublicForm, entry: Entry): QuotedOption | null {
  const options = offerOf(form)?.options ?? [];
  return options.find(({ kind }) => kind === entry.kind || options.length === 1) ?? null;
}

export function savesMethod(option: QuotedOption): boolean {
  return option.kind === 'plan' && option.autoCharge;
}

export function needsCard(option: QuotedOption | null): option is QuotedOption {
  return option !== null && (option.dueTodayCents > 0 || savesMethod(option));
}

export function problemsOf(form: PublicForm, entry: Entry): Record<string, string> {
  const problems = submissionProblems(form.blocks, entry.payer, entry.answers);
  const option = chosenOption(form, entry);
  if (offerOf(form) && !option) problems.quoteId = 'Choose a payment option.';
  if (option?.kind === 'plan' && entry.acceptedQuoteId !== option.quoteId) {
    problems.authorizationAccepted = 'Accept the authorization to start the payment plan.';
  }
  return problems;
}

/** Says exactly what pressing the button will do. */
export function submitLabel(form: PublicForm, entry: Entry): string {
  const [offer, option] = [offerOf(form), chosenOption(form, entry)];
  if (!offer || !option) return offer ? 'Continue' : 'Submit';
  const amount = formatsOf(form.org.locale, offer.currency).money(option.dueTodayCents);
  if (option.kind === 'full') return `Pay ${amount}`;
  return option.dueTodayCents > 0 ? `Pay ${amount} and start plan` : 'Start plan';
}
