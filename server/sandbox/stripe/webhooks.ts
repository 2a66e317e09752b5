import { createHmac } from 'node:crypto';
import Stripe from 'stripe';
import { disputeObject } from './objects/dispute-object.ts';
import { intentObject } from './objects/intent-objects.ts';
import { methodObject } from './objects/objects.ts';
import { payoutObject } from './objects/payout-objects.ts';
import { refundedChargeObject, refundObject } from './objects/refund-objects.ts';
import { invoiceObject, subscriptionObject } from './objects/subscription-objects.ts';
import type { EventRow, Snapshot } from './rows.ts';
import type { Store } from './store.ts';

export interface Webhook {
  id: string;
  type: string;
  body: string;
  /** A `Stripe-Signature` header for the clock's now. */
  sign(): string;
}

export function takeWebhooks(store: Store, accountId: string): Webhook[] {
  return store.undeliveredEvents(accountId).map((event) => {
    store.remove('events', event.id);
    return webhookOf(store, event);
  });
}

export function webhookOf(store: Store, { id, accountId, created, type, snapshot }: EventRow): Webhook {
  const event: Omit<Stripe.EventBase, 'data'> & { data: { object: object } } = {
    id,
    object: 'event',
    api_version: Stripe.API_VERSION,
    created,
    data: { object: objectOf(store, snapshot) },
    livemode: false,
    pending_webhooks: 1,
    request: { id: null, idempotency_key: null },
    type,
  };
  // Indented as Stripe's are, so that a receiver which checks the signature of re-encoded JSON fails here too.
  const body = JSON.stringify(event, null, 2);
  return {
    id,
    type,
    body,
    sign: () => {
      const timestamp = store.nowSeconds();
      const { webhookSecret } = store.mustGet('accounts', accountId);
      return `t=${timestamp},v1=${createHmac('sha256', webhookSecret).update(`${timestamp}.${body}`).digest('hex')}`;
    },
  };
}

function objectOf(store: Store, snapshot: Snapshot): object {
  switch (snapshot.kind) {
    case 'intent':
      return intentObject(store, snapshot.row);
    case 'charge':
      return refundedChargeObject(store, snapshot.row, snapshot.refundedAmount);
    case 'refund':
      return refundObject(store, snapshot.row);
    case 'payout':
      return payoutObject(snapshot.row);
    case 'dispute':
      return disputeObject(store, snapshot.row);
    case 'subscription':
      return subscriptionObject(store, snapshot.row);
    case 'invoice':
      return invoiceObject(snapshot.row);
    case 'method':
      return methodObject(snapshot.row);
  }
}
