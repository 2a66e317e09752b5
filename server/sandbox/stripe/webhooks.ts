import { createHmac } from 'node:crypto';
import Stripe from 'stripe';
import type { Books } from './store.ts';
import { disputeObject } from './objects/dispute-object.ts';
import { intentObject } from './objects/intent-objects.ts';
import { methodObject } from './objects/objects.ts';
import { payoutObject } from './objects/payout-objects.ts';
import { refundedChargeObject, refundObject } from './objects/refund-objects.ts';
import { invoiceObject, subscriptionObject } from './objects/subscription-objects.ts';
import type { EventRow, Snapshot } from './rows.ts';

export interface Webhook {
  id: string;
  type: string;
  body: string;
  /** A `Stripe-Signature` header for the clock's now. */
  sign(): string;
}

export function takeWebhooks(books: Books, accountId: string): Webhook[] {
  return books.undeliveredEvents(accountId).map((event) => {
    books.remove('events', event.id);
    return webhookOf(books, event);
  });
}

export function webhookOf(books: Books, { id, accountId, created, type, snapshot }: EventRow): Webhook {
  const event: Omit<Stripe.EventBase, 'data'> & { data: { object: object } } = {
    id,
    object: 'event',
    api_version: Stripe.API_VERSION,
    created,
    data: { object: objectOf(books, snapshot) },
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
      const timestamp = books.nowSeconds();
      const { webhookSecret } = books.mustGet('accounts', accountId);
      return `t=${timestamp},v1=${createHmac('sha256', webhookSecret).update(`${timestamp}.${body}`).digest('hex')}`;
    },
  };
}

function objectOf(books: Books, snapshot: Snapshot): object {
  switch (snapshot.kind) {
    case 'intent':
      return intentObject(books, snapshot.row);
    case 'charge':
      return refundedChargeObject(books, snapshot.row, snapshot.refundedAmount);
    case 'refund':
      return refundObject(books, snapshot.row);
    case 'payout':
      return payoutObject(snapshot.row);
    case 'dispute':
      return disputeObject(books, snapshot.row);
    case 'subscription':
      return subscriptionObject(books, snapshot.row);
    case 'invoice':
      return invoiceObject(snapshot.row);
    case 'method':
      return methodObject(snapshot.row);
  }
}
