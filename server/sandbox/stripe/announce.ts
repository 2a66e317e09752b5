import type Stripe from 'stripe';
import type { Books } from './store.ts';
import { newId, type Snapshot } from './rows.ts';

/** Rows never change in place, so an event holds the row itself and gets its body only if somebody takes it. */
export function announce(books: Books, type: Stripe.Event.Type, snapshot: Snapshot): void {
  const { accountId } = snapshot.row;
  books.put('events', { id: newId('evt'), accountId, created: books.nowSeconds(), type, snapshot });
}
