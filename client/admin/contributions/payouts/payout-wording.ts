import type { PayoutLineRow, PayoutRow } from '../../../../shared/payments/payout-schemas.ts';

export const LINE_KINDS: Record<PayoutLineRow['kind'], string> = {
  payment: 'Payment',
  refund: 'Refund',
  reversal: 'Reversal',
  reinstatement: 'Reinstated',
  fee: 'Provider’s fee',
  returned_payout: 'Earlier payout that failed',
  other: 'Adjustment',
  unitemized: 'Not itemized',
};

export function badgeOf({ status }: PayoutRow): 'in_transit' | 'paid' | 'failed' {
  return status === 'pending' ? 'in_transit' : status;
}

export function hasLines({ breakdown }: PayoutRow): boolean {
  return breakdown === 'itemized' || breakdown === 'unavailable';
}
