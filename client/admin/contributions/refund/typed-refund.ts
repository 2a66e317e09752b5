import type { ContributionRow, RefundInput } from '../../../../shared/plans/contribution-schemas.ts';
import { formatMoney } from '../../../../shared/platform/money.ts';
import { amountText, readAmount } from '../../ui/fields/amount-input.tsx';

/** Its keys are the procedure's, so that the server's messages land beside their fields. */
export interface TypedRefund {
  extent: 'whole' | 'part';
  amountCents: string;
  treatment: RefundInput['treatment'];
  reason: string;
}

/** Offers to give back just the amount wanted, or else the overpayment, where that is only part of the payment. */
export function suggestedRefund(
  { overpaidCents, refundableCents, currency }: ContributionRow,
  wantedCents = overpaidCents,
): TypedRefund {
  const isPart = wantedCents > 0 && wantedCents < refundableCents;
  return {
    extent: isPart ? 'part' : 'whole',
    amountCents: isPart ? amountText(wantedCents, currency) : '',
    treatment: 'forgiven',
    reason: '',
  };
}

export function amountOf(
  typed: TypedRefund,
  payment: ContributionRow,
  locale: string,
): { amountCents: number } | { error: string } {
  const { refundableCents, currency } = payment;
  if (typed.extent === 'whole') return { amountCents: refundableCents };
  const read = readAmount(typed.amountCents, currency);
  if ('error' in read || (read.amountCents > 0 && read.amountCents <= refundableCents)) return read;
  return { error: `Enter an amount above zero and up to ${formatMoney(refundableCents, currency, locale)}.` };
}
