import { announce } from './announce.ts';
import { afterBusinessDays, DAY_SECONDS, HOUR_SECONDS, schedule } from './delays.ts';
import { type MovementRow, newId, type PayoutRow } from './rows.ts';
import type { Store } from './store.ts';

export const AVAILABLE_AFTER_SECONDS = 2 * DAY_SECONDS;

export interface PayoutRequest {
  /** Made by hand in the dashboard, so Stripe does not say what is in it. */
  manual?: boolean;
  /** Left to the clock: it is broken down after an hour, and arrives on the next business day. */
  inTransit?: boolean;
}

/** Does nothing for an account that has a schedule already. */
export function schedulePayouts(store: Store, accountId: string, everyDays: number): void {
  const account = store.mustGet('accounts', accountId);
  if (account.hasPayoutSchedule) return;
  store.put('accounts', { ...account, hasPayoutSchedule: true });
  scheduleNext(store, accountId, everyDays);
}

export function payOutOnSchedule(store: Store, accountId: string, everyDays: number): void {
  payOut(store, accountId, { inTransit: true }, store.nowSeconds() - AVAILABLE_AFTER_SECONDS);
  scheduleNext(store, accountId, everyDays);
}

function scheduleNext(store: Store, accountId: string, everyDays: number): void {
  schedule(store, accountId, store.nowSeconds() + everyDays * DAY_SECONDS, { type: 'pay_out', everyDays });
}

/** One payout for each currency. A balance that is not above zero waits for the next. */
export function payOut(store: Store, accountId: string, request: PayoutRequest, until = Infinity): string[] {
  const paidOut = new Set(
    store.ids('payout', accountId).flatMap((id) => store.mustGet('payouts', id).movementIds),
  );
  const waiting = store
    .ids('movement', accountId)
    .filter((id) => !paidOut.has(id))
    .map((id) => store.mustGet('movements', id))
    .filter(({ created }) => created <= until);
  return [...new Set(waiting.map(({ currency }) => currency))].flatMap((currency) => {
    const movements = waiting.filter((each) => each.currency === currency);
    const amount = movements.reduce((sum, each) => sum + each.amount - each.fee, 0);
    if (amount <= 0) return [];
    const movementIds = movements.map(({ id }) => id);
    return [createPayout(store, { accountId, currency, amount, movementIds }, request)];
  });
}

function createPayout(
  store: Store,
  terms: Pick<PayoutRow, 'accountId' | 'currency' | 'amount' | 'movementIds'>,
  { manual = false, inTransit = false }: PayoutRequest,
): string {
  const created = store.nowSeconds();
  const arrivesAt = inTransit ? afterBusinessDays(created, 1) : created;
  const payout = { ...terms, id: newId('po'), created };
  const debit = moveWithPayout(store, payout, 'payout');
  const { id, accountId } = store.put('payouts', {
    ...payout,
    arrivesAt,
    debitId: debit.id,
    movementIds: [...terms.movementIds, debit.id],
    status: 'in_transit',
    reconciliation: manual ? 'not_applicable' : 'in_progress',
  });
  if (inTransit) {
    schedule(store, accountId, created + HOUR_SECONDS, { type: 'reconcile_payout', payoutId: id });
    schedule(store, accountId, arrivesAt, { type: 'deliver_payout', payoutId: id });
  } else {
    reconcilePayout(store, id);
    deliverPayout(store, id);
  }
  return id;
}

export function reconcilePayout(store: Store, id: string): void {
  const payout = store.mustGet('payouts', id);
  if (payout.reconciliation !== 'in_progress') return;
  const row = store.put('payouts', { ...payout, reconciliation: 'completed' });
  announce(store, 'payout.reconciliation_completed', { kind: 'payout', row });
}

export function deliverPayout(store: Store, id: string): void {
  const payout = store.mustGet('payouts', id);
  if (payout.status !== 'in_transit') return;
  announce(store, 'payout.paid', {
    kind: 'payout',
    row: store.put('payouts', { ...payout, status: 'paid' }),
  });
}

/** The money goes back to the balance, and so into the next payout. */
export function failPayout(store: Store, id: string): void {
  const payout = store.mustGet('payouts', id);
  if (payout.status === 'failed') throw new Error(`${id} has failed already.`);
  const returnId = moveWithPayout(store, payout, 'payout_reversal').id;
  const row = store.put('payouts', { ...payout, status: 'failed', returnId });
  announce(store, 'payout.failed', { kind: 'payout', row });
}

function moveWithPayout(
  store: Store,
  { id, accountId, currency, amount }: Pick<PayoutRow, 'id' | 'accountId' | 'currency' | 'amount'>,
  category: 'payout' | 'payout_reversal',
): MovementRow {
  return store.put('movements', {
    id: newId('txn'),
    accountId,
    created: store.nowSeconds(),
    category,
    sourceId: id,
    currency,
    amount: category === 'payout' ? -amount : amount,
    fee: 0,
  });
}
