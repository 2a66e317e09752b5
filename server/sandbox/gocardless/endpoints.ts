import { z } from 'zod';
import { after, DAY_MS } from '../../platform/clock.ts';
import { announce } from './announce.ts';
import { acting, creating, type Endpoint, listing, metadata, owned, reading } from './endpoint.ts';
import { endMandate, nextPossibleChargeDate } from './mandates.ts';
import { cancelPayment, createPayment, createRefund } from './payments.ts';
import { PAYOUT_ENDPOINTS } from './payouts.ts';
import { invalidState } from './refusals.ts';
import { SUBSCRIPTION_ENDPOINTS } from './subscriptions.ts';

const newBillingRequest = z.strictObject({
  mandate_request: z.strictObject({ scheme: z.literal('bacs'), currency: z.literal('GBP') }),
  metadata: metadata.default({}),
});

const pageUrl = z.url({ protocol: /^https?$/ });
const newFlow = z.strictObject({
  redirect_uri: pageUrl,
  exit_uri: pageUrl,
  lock_currency: z.boolean().optional(),
  links: z.strictObject({ billing_request: z.string() }),
});

const newPayment = z.strictObject({
  amount: z.int().min(100).max(100_000_000),
  currency: z.literal('GBP'),
  charge_date: z.iso.date().optional(),
  description: z.string().max(255).optional(),
  retry_if_possible: z.boolean().optional(),
  metadata: metadata.optional(),
  links: z.strictObject({ mandate: z.string() }),
});

const newRefund = z.strictObject({
  amount: z.int().min(1),
  total_amount_confirmation: z.int(),
  metadata: metadata.optional(),
  links: z.strictObject({ payment: z.string() }),
});

export const ENDPOINTS: Endpoint[] = [
  ...PAYOUT_ENDPOINTS,
  ...SUBSCRIPTION_ENDPOINTS,
  listing('creditors'),
  reading('customers'),
  reading('customer_bank_accounts'),
  listing('events', ['resource_type', 'action', 'payment', 'mandate', 'refund', 'subscription', 'payout']),

  reading('billing_requests'),
  creating('billing_requests', newBillingRequest, (fields, { store, creditorId }) =>
    store.put('billing_requests', {
      ...store.stamp('BRQ', creditorId),
      ...fields,
      status: 'pending',
      links: {},
    }),
  ),
  acting('billing_requests', 'cancel', (request, { store }) => {
    if (request.status !== 'pending')
      throw invalidState('cancellation_failed', 'This billing request has ended');
    announce(store, 'billing_requests', request, 'cancelled');
    return store.put('billing_requests', { ...request, status: 'cancelled' });
  }),
  creating('billing_request_flows', newFlow, (fields, call) => {
    const { store, creditorId } = call;
    owned(call, 'billing_requests', fields.links.billing_request);
    const stamp = store.stamp('BRF', creditorId);
    return store.put('billing_request_flows', {
      ...stamp,
      ...fields,
      authorisation_url: `${store.origin()}/gocardless/flow/${stamp.id}`,
      expires_at: after(store.now(), 7 * DAY_MS).toISOString(),
    });
  }),

  reading('mandates', (mandate, store) => ({
    ...mandate,
    next_possible_charge_date: nextPossibleChargeDate(store, mandate),
  })),
  acting('mandates', 'cancel', (mandate, { store }) => endMandate(store, mandate, 'cancelled')),

  reading('payments'),
  listing('payments', ['mandate', 'subscription', 'status']),
  creating('payments', newPayment, (fields, call) =>
    createPayment(call.store, owned(call, 'mandates', fields.links.mandate), fields),
  ),
  acting('payments', 'cancel', (payment, { store }) => cancelPayment(store, payment)),

  reading('refunds'),
  listing('refunds', ['payment']),
  creating('refunds', newRefund, (fields, call) =>
    createRefund(call.store, owned(call, 'payments', fields.links.payment), fields),
  ),
];
