import type { UseFormReturnType } from '@mantine/form';
import type { z } from 'zod';
import { giftDateProblems } from '../../../../shared/forms/giving.ts';
import { type NewGiftInput, newGiftInput } from '../../../../shared/payments/plan-change-schemas.ts';
import type { CalendarDate } from '../../../../shared/platform/calendar.ts';
import type { Currency } from '../../../../shared/platform/money.ts';
import { problemsIn, Refusal } from '../../api/failure.ts';
import { readAmount } from '../../ui/fields/amount-input.tsx';
import type { TypedPlan } from '../new-plan/typed-plan.ts';

/** Its keys are the procedure's, so that the server's messages land beside their fields. */
export interface TypedGift extends Pick<
  TypedPlan,
  'payer' | 'name' | 'collection' | 'fundId' | 'categoryId' | 'campaignId'
> {
  kind: NewGiftInput['kind'];
  amountCents: string;
  startDate: string;
  frequency: NewGiftInput['frequency'];
  intervalCount: string;
  endDate: string;
  softCreditPersonId: string;
}

export type GiftForm = UseFormReturnType<TypedGift>;

interface Place {
  currency: Currency;
  today: CalendarDate;
}

export function blankGift(payer: TypedGift['payer'], today: CalendarDate): TypedGift {
  return {
    payer,
    name: '',
    kind: 'recurring',
    amountCents: '',
    startDate: today,
    frequency: 'monthly',
    intervalCount: '1',
    endDate: '',
    collection: 'automatic',
    fundId: '',
    categoryId: '',
    campaignId: '',
    softCreditPersonId: '',
  };
}

function untyped(typed: TypedGift, currency: Currency): Record<string, unknown> {
  const amount = readAmount(typed.amountCents, currency);
  const isRecurring = typed.kind === 'recurring';
  return {
    ...typed,
    amountCents: 'error' in amount ? null : amount.amountCents,
    intervalCount: isRecurring ? Number(typed.intervalCount) : 1,
    endDate: (isRecurring && typed.endDate) || null,
    fundId: typed.fundId || null,
    categoryId: typed.categoryId || null,
    campaignId: typed.campaignId || null,
    softCreditPersonId: typed.softCreditPersonId || null,
  };
}

/** Throws with a message for each field that is wrong. */
export function readGift(typed: TypedGift, currency: Currency, requestKey: string): NewGiftInput {
  const { data, error } = newGiftInput.safeParse({ ...untyped(typed, currency), requestKey });
  if (data) return data;
  const amount = readAmount(typed.amountCents, currency);
  throw new Refusal('Check the marked fields.', {
    ...problemsIn(error),
    ...(!typed.name.trim() && { name: 'Give the gift a name.' }),
    ...('error' in amount && { amountCents: amount.error }),
  });
}

const giftTerms = newGiftInput.pick({
  kind: true,
  amountCents: true,
  startDate: true,
  frequency: true,
  intervalCount: true,
  endDate: true,
});

/** Null until the amount and the dates make sense. */
export function giftTermsOf(typed: TypedGift, { currency, today }: Place): z.output<typeof giftTerms> | null {
  const { data } = giftTerms.safeParse(untyped(typed, currency));
  return data && Object.keys(giftDateProblems(data, today)).length === 0 ? data : null;
}
