import { type IntentRow, type MovementRow, newId } from './rows.ts';
import type { Store } from './store.ts';

const CARD_FEE = { basisPoints: 290, fixed: 30 };
const BANK_FEE = { basisPoints: 80, most: 500 };
const DISPUTE_FEE = 1500;

type Category = Exclude<MovementRow['category'], 'payout' | 'payout_reversal' | 'fee'>;

/** Notes what a payment, or its refund or dispute, does to the balance. `amount` is unsigned, in the payment's currency. */
export function moveBalance(
  store: Store,
  intent: IntentRow,
  category: Category,
  { id: sourceId, amount } = { id: intent.id, amount: intent.amount },
): void {
  const { accountId } = intent;
  const { settlement } = store.mustGet('accounts', accountId);
  const conversion = settlement?.currency === intent.currency ? undefined : settlement;
  const settled = Math.round(amount * (conversion?.rate ?? 1));
  store.put('movements', {
    id: newId('txn'),
    accountId,
    created: store.nowSeconds(),
    category,
    sourceId,
    currency: conversion?.currency ?? intent.currency,
    amount: category === 'refund' || category === 'dispute' ? -settled : settled,
    fee: feeOf(store, intent, category, settled),
    exchangeRate: conversion?.rate,
  });
}

/** A refund costs nothing, and leaves the payment's fee with Stripe. */
function feeOf(store: Store, intent: IntentRow, category: Category, amount: number): number {
  if (category === 'dispute') return DISPUTE_FEE;
  if (category === 'dispute_reversal') return -DISPUTE_FEE;
  if (category !== 'charge') return 0;
  return store.get('methods', intent.methodId ?? '')?.bank
    ? Math.min(Math.round((amount * BANK_FEE.basisPoints) / 10_000), BANK_FEE.most)
    : Math.round((amount * CARD_FEE.basisPoints) / 10_000) + CARD_FEE.fixed;
}

export function chargeAccountFee(store: Store, accountId: string, amount: number, currency: string): void {
  const owned = { id: newId('txn'), accountId, created: store.nowSeconds() };
  store.put('movements', { ...owned, category: 'fee', sourceId: null, currency, amount: -amount, fee: 0 });
}
