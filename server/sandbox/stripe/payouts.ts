import { announce } from './announce.ts';
import type { Books } from './store.ts';
import { afterBusinessDays, DAY_SECONDS, HOUR_SECONDS, schedule } from './delays.ts';
import { type MovementRow, newId, type PayoutRow } from './rows.ts';

export const AVAILABLE_AFTER_SECONDS = 2 * DAY_SECONDS;

export interface PayoutRequest {
  /** Made by hand in the dashboard, so Stripe does not say what is in it. */
  manual?: boolean;
  /** Left to the clock: it is broken down after an hour, and arrives on the next business day. */
  inTransit?: boolean;
}

/** Does nothing for an account that has a schedule already. */
export function schedulePayouts(books: Books, accountId: string, everyDays: number): void {
  const account = books.mustGet('accounts', accountId);
  if (account.hasPayoutSchedule) return;
  books.put('accounts', { ...account, hasPayoutSchedule: true });
  scheduleNext(books, accountId, everyDays);
}

export function payOutOnSchedule(books: Books, accountId: string, everyDays: number): void {
  payOut(books, accountId, { inTransit: true }, books.nowSeconds() - AVAILABLE_AFTER_SECONDS);
  scheduleNext(books, accountId, everyDays);
}

function scheduleNext(books: Books, accountId: string, everyDays: number): void {
  schedule(books, accountId, books.nowSeconds() + everyDays * DAY_SECONDS, { type: 'pay_out', everyDays });
}

/** One payout for each currency. A balance that is not above zero waits for the next. */
export function payOut(books: Books, accountId: string, request: PayoutRequest, until = Infinity): string[] {
  const paidOut = new Set(
    books.ids('payout', accountId).flatMap((id) => books.mustGet('payouts', id).movementIds),
  );
  const waiting = books
    .ids('movement', accountId)
    .filter((id) => !paidOut.has(id))
    .map((id) => books.mustGet('movements', id))
    .filter(({ created }) => created <= until);
  return [...new Set(waiting.map(({ currency }) => currency))].flatMap((currency) => {
    const movements = waiting.filter((each) => each.currency === currency);
    const amount = movements.reduce((sum, each) => sum + each.amount - each.fee, 0);
    if (amount <= 0) return [];
    const movementIds = movements.map(({ id }) => id);
    return [createPayout(books, { accountId, currency, amount, movementIds }, request)];
  });
}

function createPayout(
  books: Books,
  terms: Pick<PayoutRow, 'accountId' | 'currency' | 'amount' | 'movementIds'>,
  { manual = false, inTransit = false }: PayoutRequest,
): string {
  const created = books.nowSeconds();
  const arrivesAt = inTransit ? afterBusinessDays(created, 1) : created;
  const payout = { ...terms, id: newId('po'), created };
  const debit = moveWithPayout(books, payout, 'payout');
  const { id, accountId } = books.put('payouts', {
    ...payout,
    arrivesAt,
    debitId: debit.id,
    movementIds: [...terms.movementIds, debit.id],
    status: 'in_transit',
    reconciliation: manual ? 'not_applicable' : 'in_progress',
  });
  if (inTransit) {
    schedule(books, accountId, created + HOUR_SECONDS, { type: 'reconcile_payout', payoutId: id });
    schedule(books, accountId, arrivesAt, { type: 'deliver_payout', payoutId: id });
  } else {
    reconcilePayout(books, id);
    deliverPayout(books, id);
  }
  return id;
}

export function reconcilePayout(books: Books, id: string): void {
  const payout = books.mustGet('payouts', id);
  if (payout.reconciliation !== 'in_progress') return;
  const row = books.put('payouts', { ...payout, reconciliation: 'completed' });
  announce(books, 'payout.reconciliation_completed', { kind: 'payout', row });
}

export function deliverPayout(books: Books, id: string): void {
  const payout = books.mustGet('payouts', id);
  if (payout.status !== 'in_transit') return;
  announce(books, 'payout.paid', {
    kind: 'payout',
    row: books.put('payouts', { ...payout, status: 'paid' }),
  });
}

/** The money goes back to the balance, and so into the next payout. */
export function failPayout(books: Books, id: string): void {
  const payout = books.mustGet('payouts', id);
  if (payout.status === 'failed') throw new Error(`${id} has failed already.`);
  const returnId = moveWithPayout(books, payout, 'payout_reversal').id;
  const row = books.put('payouts', { ...payout, status: 'failed', returnId });
  announce(books, 'payout.failed', { kind: 'payout', row });
}

function moveWithPayout(
  books: Books,
  { id, accountId, currency, amount }: Pick<PayoutRow, 'id' | 'accountId' | 'currency' | 'amount'>,
  category: 'payout' | 'payout_reversal',
): MovementRow {
  return books.put('movements', {
    id: newId('txn'),
    accountId,
    created: books.nowSeconds(),
    category,
    sourceId: id,
    currency,
    amount: category === 'payout' ? -amount : amount,
    fee: 0,
  });
}
