import type Stripe from 'stripe';
import { DAY_SECONDS } from '../delays.ts';
import { AVAILABLE_AFTER_SECONDS } from '../payouts.ts';
import { refundedAmountOf } from '../refunds.ts';
import type { MovementRow, PayoutRow } from '../rows.ts';
import type { Store } from '../store.ts';
import { disputeObject } from './dispute-object.ts';
import { refundedChargeObject, refundObject } from './refund-objects.ts';

const TYPES: Record<MovementRow['category'], Stripe.BalanceTransaction.Type> = {
  charge: 'charge',
  refund: 'refund',
  refund_failure: 'refund_failure',
  dispute: 'adjustment',
  dispute_reversal: 'adjustment',
  fee: 'stripe_fee',
  payout: 'payout',
  payout_reversal: 'payout_failure',
};

export function payoutObject(payout: PayoutRow): Stripe.Payout {
  const hasFailed = payout.status === 'failed';
  return {
    id: payout.id,
    object: 'payout',
    amount: payout.amount,
    application_fee: null,
    application_fee_amount: null,
    arrival_date: payout.arrivesAt - (payout.arrivesAt % DAY_SECONDS),
    automatic: payout.reconciliation !== 'not_applicable',
    balance_transaction: payout.debitId,
    created: payout.created,
    currency: payout.currency,
    description: 'STRIPE PAYOUT',
    destination: 'ba_sandbox',
    failure_balance_transaction: payout.returnId ?? null,
    failure_code: hasFailed ? 'account_closed' : null,
    failure_message: hasFailed ? 'The bank account has been closed.' : null,
    livemode: false,
    metadata: {},
    method: 'standard',
    original_payout: null,
    payout_method: null,
    reconciliation_status: payout.reconciliation,
    reversed_by: null,
    source_type: 'card',
    statement_descriptor: null,
    status: payout.status,
    trace_id: { status: 'unsupported', value: null },
    type: 'bank_account',
  };
}

export function balanceTransactionObject(
  store: Store,
  movement: MovementRow,
  expandsSource: boolean,
): Stripe.BalanceTransaction {
  const { id, amount, fee, currency, created, category } = movement;
  const source = sourceOf(store, movement);
  return {
    id,
    object: 'balance_transaction',
    amount,
    available_on: Math.min(created + AVAILABLE_AFTER_SECONDS, store.nowSeconds()),
    balance_type: 'payments',
    created,
    currency,
    description: category === 'fee' ? 'Billing usage fee' : null,
    exchange_rate: movement.exchangeRate ?? null,
    fee,
    fee_details:
      fee === 0 ? [] : [{ amount: fee, application: null, currency, description: null, type: 'stripe_fee' }],
    net: amount - fee,
    reporting_category: category,
    source: expandsSource ? source : (source?.id ?? null),
    status: 'available',
    type: TYPES[category],
  };
}

function sourceOf(
  store: Store,
  { category, sourceId }: MovementRow,
): Stripe.Charge | Stripe.Refund | Stripe.Dispute | Stripe.Payout | null {
  if (!sourceId) return null;
  if (category.startsWith('refund')) return refundObject(store, store.mustGet('refunds', sourceId));
  if (category.startsWith('dispute')) return disputeObject(store, store.mustGet('disputes', sourceId));
  if (category.startsWith('payout')) return payoutObject(store.mustGet('payouts', sourceId));
  const intent = store.mustGet('intents', sourceId);
  return refundedChargeObject(store, intent, refundedAmountOf(store, intent));
}
