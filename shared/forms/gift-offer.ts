import type { Offer } from '../payer/checkout-schemas.ts';
import type { Rhythm } from '../plans/frequency.ts';
import type { PlanKind } from '../plans/statuses.ts';
import { cents } from '../platform/money.ts';
import { feeOn, withFee } from './covered-fee.ts';
import { giftChoiceOf, giftProblems } from './giving.ts';
import type { GivingSettings } from './giving-schemas.ts';
import type { OfferContext } from './offer.ts';
import type { PaymentOption } from './payment-option-schemas.ts';
import { feeRateOf, isChargeable, methodTypesOf } from './payment-options.ts';

export function giftAuthorizationText(isAutomatic: boolean, platformName: string): string {
  const promise = isAutomatic
    ? `I authorize this organization and ${platformName} to charge my selected payment method for this gift, in the amount and on the schedule shown above.`
    : 'I intend to give to this organization in the amount and on the schedule shown above.';
  return `${promise} I can change or cancel it at any time, by the link in any of their e-mails.`;
}

export interface Gift {
  kind: PlanKind;
  fundId: string | null;
  option: PaymentOption;
}

/** Returns the gift that a donor's choices describe, or null while a choice is missing or wrong. */
export function giftOf(settings: GivingSettings, visit: OfferContext): Gift | null {
  const { choices, today, currency, platformName } = visit;
  const { amountCents } = choices;
  if (amountCents === null || Object.keys(giftProblems(settings, choices, visit)).length > 0) return null;
  const rate = feeRateOf(settings, choices);
  if (!isChargeable(withFee({ amountCents }, rate), currency)) return null;

  const { timing, frequency, intervalCount, startDate, endDate, fundId } = giftChoiceOf(settings, choices);
  const dueDate = timing === 'now' ? today : (startDate ?? today);
  const dueToday = dueDate === today;
  const dueTodayCents = dueToday ? amountCents : cents(0);
  const price = { totalAmountCents: amountCents, dueTodayCents, feeTodayCents: feeOn(dueTodayCents, rate) };
  const filed = { fundId: fundId ?? settings.fundIds[0] ?? null };
  if (timing === 'now')
    return { ...filed, kind: 'one_off', option: { ...price, kind: 'full', discountCents: cents(0) } };

  const rhythm: Rhythm =
    timing === 'recurring' ? { frequency, intervalCount } : { frequency: 'monthly', intervalCount: 1 };
  const first = {
    installmentNumber: 1,
    amountCents,
    dueDate,
    dueToday,
    ...(timing === 'recurring' && { repeats: { ...rhythm, endDate } }),
  };
  return {
    ...filed,
    kind: timing === 'recurring' ? 'recurring' : 'one_off',
    option: {
      ...price,
      ...rhythm,
      kind: 'plan',
      downPaymentAmountCents: cents(0),
      anchorDate: dueDate,
      installments: [dueToday ? first : withFee(first, rate)],
      chargeDaysBefore: 0,
      autoCharge: true,
      authorizationText: giftAuthorizationText(true, platformName),
    },
  };
}

/** Builds the offer that the donor is shown. The checkout and the form builder's preview both use it. */
export function giftOfferOf(
  settings: GivingSettings,
  visit: OfferContext,
  quoteIdOf: (gift: Gift) => string,
): Offer {
  const { name, description, minCents } = settings;
  const { currency } = visit;
  const gift = giftOf(settings, visit);
  const methodTypes = methodTypesOf(settings, currency);
  return {
    name,
    description,
    currency,
    methodTypes,
    pricing: { kind: 'amount', minCents, maxCents: null },
    hasRestrictedPlans: false,
    savedMethods: [],
    options: gift
      ? [
          {
            ...gift.option,
            quoteId: quoteIdOf(gift),
            templateId: null,
            title: name,
            description: null,
            methodTypes,
            startChoice: 'none',
            feesIfCoveredCents: settings.allowFeeCover ? feeOn(gift.option.totalAmountCents, settings) : null,
          },
        ]
      : [],
  };
}
