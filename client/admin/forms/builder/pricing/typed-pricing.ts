import { v4 } from 'uuid';
import { type Pricing, pricing } from '../../../../../shared/forms/order-schemas.ts';
import type { Currency } from '../../../../../shared/platform/money.ts';
import type { Problems } from '../../../api/failure.ts';
import { amountText } from '../../../ui/fields/amount-input.tsx';
import { amountReader, optionalAmountText, wholeNumberOf } from '../typed-numbers.ts';

export type TypedOption = Record<'id' | 'label' | 'description' | 'priceCents' | 'maxQuantity', string>;

/** Has the fields of every kind, so that trying another kind loses nothing. */
export interface TypedPricing {
  kind: Pricing['kind'];
  options: TypedOption[];
  minCents: string;
  maxCents: string;
}

export function newOption(): TypedOption {
  return { id: v4(), label: '', description: '', priceCents: '', maxQuantity: '1' };
}

export function nameOfOption({ label }: TypedOption): string {
  return label.trim() || 'Untitled option';
}

export function typedPricing(stored: Pricing, currency: Currency): TypedPricing {
  const { minCents = null, maxCents = null } = stored.kind === 'amount' ? stored : {};
  return {
    kind: stored.kind,
    options:
      stored.kind === 'options'
        ? stored.options.map((option) => ({
            ...option,
            description: option.description ?? '',
            priceCents: amountText(option.priceCents, currency),
            maxQuantity: String(option.maxQuantity),
          }))
        : [newOption()],
    minCents: optionalAmountText(minCents, currency),
    maxCents: optionalAmountText(maxCents, currency),
  };
}

/** The input is not yet checked. */
export function readPricing(
  typed: TypedPricing,
  currency: Currency,
): { input: object; unreadable: Problems } {
  const { kind } = typed;
  const { amountOf, unreadable } = amountReader(currency);
  if (kind === 'fixed') return { input: { kind }, unreadable };
  if (kind === 'amount') {
    const minCents = amountOf(typed.minCents, 'minCents');
    return { input: { kind, minCents, maxCents: amountOf(typed.maxCents, 'maxCents') }, unreadable };
  }
  const options = typed.options.map((option, index) => ({
    ...option,
    priceCents: amountOf(option.priceCents, `options.${index}.priceCents`),
    maxQuantity: wholeNumberOf(option.maxQuantity),
  }));
  return { input: { kind, options }, unreadable };
}

/** Leaves out options that have no price yet, so that the previews stay while one is added. */
export function pricingSoFar(typed: TypedPricing, currency: Currency): Pricing | null {
  const options = typed.options.filter(({ label, priceCents }) => label.trim() && priceCents.trim());
  return pricing.safeParse(readPricing({ ...typed, options }, currency).input).data ?? null;
}
