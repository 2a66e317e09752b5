import { NO_CHOICES } from '../../../../../shared/forms/order.ts';
import type { Choices, Pricing } from '../../../../../shared/forms/order-schemas.ts';
import type { TemplateSettings } from '../../../../../shared/forms/template-schemas.ts';
import { type Cents, cents } from '../../../../../shared/platform/money.ts';

/** Divides evenly by most counts of installments. */
const USUAL_CENTS = 60_000;

function within(amountCents: number, least: number | null, most: number | null): Cents {
  return cents(Math.min(Math.max(amountCents, least ?? 0), most ?? Infinity));
}

/** One of the first option that has a price, or an amount within the bounds. */
export function sampleChoicesOf(pricing: Pricing): Choices {
  if (pricing.kind === 'amount')
    return { ...NO_CHOICES, amountCents: within(USUAL_CENTS, pricing.minCents, pricing.maxCents) };
  const option = pricing.kind === 'options' && pricing.options.find(({ priceCents }) => priceCents > 0);
  return option ? { ...NO_CHOICES, quantities: { [option.id]: 1 } } : NO_CHOICES;
}

/** The total of an order for which this plan is meant. */
export function sampleTotalOf(pricing: Pricing | null, terms: TemplateSettings | null): Cents {
  const { optionIds = [], minQuantity = null, minTotalCents = null, maxTotalCents = null } = terms ?? {};
  const option = (pricing?.kind === 'options' ? pricing.options : []).find(
    ({ id, priceCents }) => priceCents > 0 && (optionIds.length === 0 || optionIds.includes(id)),
  );
  const usualCents = option
    ? option.priceCents * (minQuantity ?? 1)
    : ((pricing && sampleChoicesOf(pricing).amountCents) ?? USUAL_CENTS);
  return within(usualCents, minTotalCents, maxTotalCents);
}
