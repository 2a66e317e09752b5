import type Stripe from 'stripe';
import { newId, type Snapshot } from './rows.ts';
import type { Store } from './store.ts';

/** Rows never change in place, so an event holds the row itself and gets its body only if somebody takes it. */
export function announce(store: Store, type: Stripe.Event.Type, snapshot: Snapshot): void {
  const { accountId } = snapshot.row;
  store.put('events', { id: newId('evt'), accountId, created: store.nowSeconds(), type, snapshot });
}
