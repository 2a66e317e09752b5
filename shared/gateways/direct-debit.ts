import type { MethodType } from './describe-method.ts';

/** GoCardless needs three working days, and a week holds that many even at Easter. */
export const DEBIT_LEAD_DAYS = 7;

/** The least that GoCardless collects. */
export const LEAST_DEBIT_CENTS = 100;

/** How many days before its date a payment is sent to the gateway. */
export function leadDaysOf(method: { type: MethodType } | null | undefined): number {
  return method?.type === 'bacs_debit' ? DEBIT_LEAD_DAYS : 0;
}

/** An offer's own types are Stripe's. A Direct Debit is taken beside them. */
export function acceptsMethod(offered: readonly MethodType[], type: MethodType): boolean {
  return type === 'bacs_debit' || offered.includes(type);
}

export const GUARANTEE =
  'The Direct Debit Guarantee protects you. You are told before each payment is taken, your bank gives back at once any payment that is taken in error, and you can cancel the Direct Debit at any time.';
