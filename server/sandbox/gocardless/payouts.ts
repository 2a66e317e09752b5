import { z } from 'zod';
import { addMonths, dateIn } from '../../../shared/platform/calendar.ts';
import { announce } from './announce.ts';
import { type Endpoint, listing, owned, reading, validated } from './endpoint.ts';
import { badUsage } from './refusals.ts';
import type { Rows } from './rows.ts';
import type { Store } from './store.ts';
import { addWorkingDays, morningOf } from './working-days.ts';

type Item = Rows['payout_items'];

const ITEM_LIFE_MONTHS = 6;

const itemQuery = z.strictObject({
  payout: z.string(),
  limit: z.coerce.number().int().min(1).max(500).default(50),
  after: z.coerce.number().int().min(0).default(0),
});

export const PAYOUT_ENDPOINTS: Endpoint[] = [
  reading('payouts'),
  listing('payouts', ['status']),
  {
    method: 'get',
    path: '/payout_items',
    run: (call) => {
      const { payout: id, limit, after } = validated(itemQuery, call.query);
      const madeOn = dateIn('UTC', new Date(owned(call, 'payouts', id).created_at));
      if (call.store.today() > addMonths(madeOn, ITEM_LIFE_MONTHS))
        throw badUsage(410, 'payout_items_data_archived', 'The items of this payout are no longer kept');
      const items = call.store
        .all('payout_items')
        .filter(({ payoutId }) => payoutId === id)
        .reverse();
      const end = after + limit;
      return {
        payout_items: items
          .slice(after, end)
          .map(({ type, tenths, links }) => ({ amount: (tenths / 10).toFixed(1), type, taxes: [], links })),
        meta: { cursors: { before: null, after: end < items.length ? String(end) : null }, limit },
      };
    },
  },
];

function waitingItems(store: Store, creditorId: string): Item[] {
  return store.all('payout_items', creditorId).filter(({ payoutId }) => !payoutId);
}

function penceOf(items: Item[]): number {
  return Math.round(items.reduce((sum, { tenths }) => sum + tenths, 0) / 10);
}

/** Null where the balance is not above zero, which then waits for the next payout. */
export function payOut(store: Store, creditorId: string): string | null {
  const items = waitingItems(store, creditorId);
  if (penceOf(items) <= 0) return null;
  const stamp = store.stamp('PO', creditorId);
  const payout = store.put('payouts', {
    ...stamp,
    amount: penceOf(items),
    deducted_fees: -penceOf(items.filter(({ type }) => type === 'gocardless_fee')),
    currency: 'GBP',
    arrival_date: store.today(),
    reference: `SANDBOX-${stamp.id.slice(-6)}`,
    payout_type: 'merchant',
    status: 'paid',
    links: { creditor: creditorId },
  });
  for (const item of items) store.put('payout_items', { ...item, payoutId: payout.id });
  announce(store, 'payouts', payout, 'paid');
  return payout.id;
}

/** For each creditor that is paid daily, the first morning on which its balance is above zero. */
export function payoutSteps(store: Store): { on: string; run(): void }[] {
  return store.all('creditors').flatMap(({ id, isPaidDaily }) => {
    const items = isPaidDaily ? waitingItems(store, id) : [];
    const latest = items.at(-1)?.created_at;
    if (!latest || penceOf(items) <= 0) return [];
    const day = latest.slice(0, 10);
    const on = new Date(latest) <= morningOf(day) ? day : addWorkingDays(day, 1);
    return [{ on, run: () => void payOut(store, id) }];
  });
}

/** The same payout, with the same items. */
export function payAgain(store: Store, payout: Rows['payouts']): void {
  if (payout.status !== 'bounced') throw new Error(`Payout ${payout.id} has not bounced.`);
  const paid = store.put('payouts', { ...payout, status: 'paid', arrival_date: store.today() });
  announce(store, 'payouts', paid, 'paid_again');
}
