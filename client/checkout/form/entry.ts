import { type Answers, type Payer, submissionProblems } from '../../../shared/forms/answers.ts';
import { giftProblems } from '../../../shared/forms/giving.ts';
import { chargeToday } from '../../../shared/forms/option-charges.ts';
import { NO_CHOICES, orderOf } from '../../../shared/forms/order.ts';
import type { Choices } from '../../../shared/forms/order-schemas.ts';
import { takesPayment } from '../../../shared/forms/takes-payment.ts';
import { acceptsMethod } from '../../../shared/gateways/direct-debit.ts';
import type { Offer, PublicForm } from '../../../shared/payer/checkout-schemas.ts';
import { describeRhythm } from '../../../shared/plans/frequency.ts';
import { type Currency, formatMoney } from '../../../shared/platform/money.ts';
import { parseAmount } from '../../../shared/platform/parse-amount.ts';
import { BLANK_DONOR, declarationWording, donorProblems } from '../../../shared/tax/gift-aid.ts';
import type { TypedDeclaration } from '../../ui/gift-aid-fields.tsx';

/** Everything that the payer has typed or chosen. It outlives a decline and a change to the form. */
export interface Entry {
  payer: Payer;
  answers: Answers;
  choices: Choices;
  /** The amount as it was typed, on a form where the payer names it. */
  amountText: string;
  optionKey: string | null;
  proof: { email: string; emailProof: string } | null;
  savedMethodId: string | null;
  /** Consent is to one quote, so it lapses by itself when the price or the schedule changes. */
  acceptedQuoteId: string | null;
  addsGiftAid: boolean;
  giftAid: TypedDeclaration;
}

export const EMPTY_ENTRY: Entry = {
  payer: { name: '', email: '', phone: '' },
  answers: {},
  choices: NO_CHOICES,
  amountText: '',
  optionKey: null,
  proof: null,
  savedMethodId: null,
  acceptedQuoteId: null,
  addsGiftAid: false,
  giftAid: { ...BLANK_DONOR, scope: 'this_gift' },
};

export type QuotedOption = Offer['options'][number];

/** The offer that came with the form, before the payer has chosen anything. */
export function openingOffer(form: PublicForm): Offer | null {
  return form.blocks.find(takesPayment)?.offer ?? null;
}

/** Unlike its quote, this stays the same when the order changes. */
export function keyOf(option: QuotedOption): string {
  return option.kind === 'full' ? 'full' : (option.templateId ?? 'gift');
}

export function chosenOption(offer: Offer | null, entry: Entry): QuotedOption | null {
  const options = offer?.options ?? [];
  return options.find((option) => keyOf(option) === entry.optionKey || options.length === 1) ?? null;
}

/** The charity's name, if the chosen option is a gift that can carry Gift Aid. */
export function giftAidCharity({ giftAid }: PublicForm, option: QuotedOption | null): string | null {
  const isGift = option && (option.templateId === null || giftAid?.templateIds.includes(option.templateId));
  return giftAid && isGift ? giftAid.charityName : null;
}

export function typedDeclaration(
  form: PublicForm,
  option: QuotedOption | null,
  { addsGiftAid, giftAid }: Entry,
): (TypedDeclaration & { wording: string }) | undefined {
  const charityName = giftAidCharity(form, option);
  return addsGiftAid && charityName
    ? { ...giftAid, wording: declarationWording(charityName, giftAid.scope) }
    : undefined;
}

export function typedEmail({ payer }: Entry): string {
  return payer.email.trim().toLowerCase();
}

/** A proof counts only while its address is the one in the form. */
export function emailProofOf(entry: Entry): string | undefined {
  return entry.proof?.email === typedEmail(entry) ? entry.proof.emailProof : undefined;
}

export function savedMethodsFor(offer: Offer, { methodTypes }: QuotedOption): Offer['savedMethods'] {
  return offer.savedMethods.filter(({ type }) => acceptsMethod(methodTypes, type));
}

export function chosenMethodId(offer: Offer | null, entry: Entry): string | undefined {
  const option = chosenOption(offer, entry);
  return offer && option && needsCard(option)
    ? savedMethodsFor(offer, option).find(({ id }) => id === entry.savedMethodId)?.id
    : undefined;
}

export function savesMethod(option: QuotedOption): boolean {
  return option.kind === 'plan' && option.autoCharge;
}

export function needsCard(option: QuotedOption | null): boolean {
  return option !== null && (option.dueTodayCents > 0 || savesMethod(option));
}

/** What is wrong with the order or the gift, by input path. */
export function choiceProblems(
  { blocks, org: { locale } }: PublicForm,
  { choices, amountText }: Entry,
): Record<string, string> {
  const block = blocks.find(takesPayment);
  if (!block) return {};
  const { pricing, currency } = block.offer;
  const typed =
    pricing.kind === 'amount' && amountText.trim()
      ? parseAmount(amountText, currency, navigator.language)
      : null;
  if (typed && 'error' in typed) return { choices: typed.error };
  if (block.type === 'giving') return giftProblems(block, choices, { currency, locale, today: block.today });
  const order = orderOf(pricing, choices, currency, locale);
  return 'problem' in order ? { choices: order.problem } : {};
}

export function typedAmount({ choices }: Entry, amountText: string, currency: Currency): Partial<Entry> {
  const read = parseAmount(amountText, currency, navigator.language);
  return { amountText, choices: { ...choices, amountCents: 'error' in read ? null : read.amountCents } };
}

export function problemsOf(form: PublicForm, offer: Offer | null, entry: Entry): Record<string, string> {
  const problems = submissionProblems(form.blocks, entry.payer, entry.answers);
  const option = chosenOption(offer, entry);
  const ofChoices = choiceProblems(form, entry);
  if (offer && !option && Object.keys(ofChoices).length === 0) problems.quoteId = 'Choose a payment option.';
  if (option?.kind === 'plan' && entry.acceptedQuoteId !== option.quoteId) {
    problems.authorizationAccepted = `Accept the authorization to start the ${option.templateId ? 'payment plan' : 'gift'}.`;
  }
  const [ofDonor] = typedDeclaration(form, option, entry) ? Object.values(donorProblems(entry.giftAid)) : [];
  if (ofDonor) problems.giftAid = ofDonor;
  return { ...problems, ...ofChoices };
}

/** Says exactly what pressing the button will do. */
export function submitLabel(offer: Offer | null, entry: Entry, locale: string): string {
  const option = chosenOption(offer, entry);
  if (!offer || !option) return offer ? 'Continue' : 'Submit';
  const amount = formatMoney(chargeToday(option), offer.currency, locale);
  if (option.templateId === null) return giftLabel(option, amount);
  if (option.kind === 'full') return `Pay ${amount}`;
  return option.dueTodayCents > 0 ? `Pay ${amount} and start plan` : 'Start plan';
}

function giftLabel(option: QuotedOption, amount: string): string {
  if (option.kind === 'full') return `Give ${amount}`;
  return option.dueTodayCents > 0 ? `Give ${amount} ${describeRhythm(option)}` : 'Schedule gift';
}
