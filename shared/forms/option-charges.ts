import { type Cents, cents } from '../platform/money.ts';
import type { PaymentOption } from './payment-option-schemas.ts';

// These functions are kept out of payment-options.ts, so that the public pages can add up an option without loading
// Temporal.

export function coveredFeesOf(option: PaymentOption): number {
  const later = option.kind === 'plan' ? option.installments : [];
  return later.reduce<number>((sum, { feeCents = 0 }) => sum + feeCents, option.feeTodayCents);
}

export function chargeToday({ dueTodayCents, feeTodayCents }: PaymentOption): Cents {
  return cents(dueTodayCents + feeTodayCents);
}
