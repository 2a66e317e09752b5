import {
  type Cents,
  cents,
  CURRENCIES,
  type Currency,
  formatMoney,
  MAX_AMOUNT_CENTS,
} from '../platform/money.ts';
import type { Choices, OrderLine, Pricing } from './order-schemas.ts';

// This file imports neither Zod nor Temporal, so that the public pages can total an order by the server's own rules and
// stay small.

export const NO_CHOICES: Choices = {
  quantities: {},
  amountCents: null,
  startsInOneMonth: false,
  dayOfMonth: null,
  coversFees: false,
  gift: null,
};

export interface Order {
  lines: OrderLine[];
  /** Null where each template has its own price. */
  totalAmountCents: Cents | null;
}

/** Returns the order that the payer's choices describe, or a message that says what is wrong with them. */
export function orderOf(
  pricing: Pricing,
  choices: Choices,
  currency: Currency,
  locale: string,
): Order | { problem: string } {
  const money = (amountCents: number): string => formatMoney(amountCents, currency, locale);
  const { minimumCents } = CURRENCIES[currency];
  if (pricing.kind === 'fixed') return { lines: [], totalAmountCents: null };

  if (pricing.kind === 'amount') {
    const { amountCents } = choices;
    const leastCents = Math.max(pricing.minCents ?? 0, minimumCents);
    const mostCents = pricing.maxCents ?? MAX_AMOUNT_CENTS;
    if (amountCents === null) return { problem: 'Enter an amount.' };
    if (amountCents < leastCents) return { problem: `Enter ${money(leastCents)} or more.` };
    if (amountCents > mostCents) return { problem: `Enter ${money(mostCents)} or less.` };
    return { lines: [], totalAmountCents: amountCents };
  }

  const quantityOf = (id: string): number => choices.quantities[id] ?? 0;
  const tooMany = pricing.options.find(({ id, maxQuantity }) => quantityOf(id) > maxQuantity);
  if (tooMany) return { problem: `Choose at most ${tooMany.maxQuantity} of “${tooMany.label}”.` };
  const lines = pricing.options
    .map(({ id, label, priceCents }) => ({ optionId: id, label, priceCents, quantity: quantityOf(id) }))
    .filter(({ quantity }) => quantity > 0);
  const totalAmountCents = totalOfLines(lines);
  if (lines.length === 0) return { problem: 'Choose at least one.' };
  if (totalAmountCents < minimumCents)
    return { problem: `The order must come to ${money(minimumCents)} or more.` };
  if (totalAmountCents > MAX_AMOUNT_CENTS)
    return { problem: `An order can come to at most ${money(MAX_AMOUNT_CENTS)}.` };
  return { lines, totalAmountCents };
}

export function totalOfLines(lines: OrderLine[]): Cents {
  return cents(lines.reduce((sum, { priceCents, quantity }) => sum + priceCents * quantity, 0));
}

/** "2 × Week 1" */
export function describeLine({ label, quantity }: OrderLine): string {
  return quantity === 1 ? label : `${quantity} × ${label}`;
}
