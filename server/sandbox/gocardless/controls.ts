import type { Fault, Faults, FaultScript } from '../stripe/api/faults.ts';
import { announce } from './announce.ts';
import { type AccountHolder, createMandate, endMandate, fulfil, replaceMandate } from './mandates.ts';
import { passTime } from './pass-time.ts';
import { createRefund, failRefund, retryPayment, takeBack } from './payments.ts';
import { itemizePayment } from './payout-items.ts';
import { payAgain, payOut } from './payouts.ts';
import { newId, type Rows, type Table } from './rows.ts';
import type { Store } from './store.ts';
import { createSubscription, type NewSubscription } from './subscriptions.ts';
import { type Delivery, markDelivered, postDeliveries, waitingDeliveries } from './webhooks.ts';

export interface GoCardlessAccount {
  accessToken: string;
  webhookSecret: string;
}

/** What tests and the demo can do that GoCardless's API cannot: play the payer, the bank and the dashboard. */
export interface GoCardlessSandbox {
  createAccount(): GoCardlessAccount;
  revokeToken(accessToken: string): void;
  /** The payer completes the hosted page. Returns the mandate's id, or null if it was too late. */
  authorize(flowUrl: string, holder?: AccountHolder): string | null;
  /** One that was set up by some other system. */
  createMandate(accessToken: string, holder?: AccountHolder): string;
  /** A monthly one, which has been collected since it started. */
  createSubscription(mandateId: string, subscription: NewSubscription): string;
  endMandate(mandateId: string, status?: 'cancelled' | 'failed' | 'expired'): void;
  /** Returns the new mandate's id. */
  replaceMandate(mandateId: string): string;
  /** The next payment that the bank is asked for on this mandate fails, after any already scripted. */
  failNext(mandateId: string, cause?: string): void;
  /** A payment that was confirmed or paid out fails after all. */
  failLate(paymentId: string, cause?: string): void;
  chargeBack(paymentId: string): void;
  cancelChargeback(paymentId: string): void;
  retryInDashboard(paymentId: string): void;
  /** By default, all that is left. */
  refundInDashboard(paymentId: string, amount?: number): string;
  failRefund(refundId: string): void;
  /** From now on, the balance is paid out each morning. A new account has no schedule. */
  schedulePayouts(accessToken: string): void;
  /** Pays out the whole balance now. Null if it is not above zero. */
  payOut(accessToken: string): string | null;
  /** The bank sends it back, and no event says so. */
  bouncePayout(payoutId: string): void;
  payAgain(payoutId: string): void;
  /** Returns the undelivered events in signed batches, and counts them as delivered. */
  takeWebhooks(accessToken: string): Delivery[];
  /** Posts them to a loopback address, and keeps those that are not answered with a 2xx. */
  deliverWebhooks(accessToken: string, url: string): Promise<void>;
  /** By default on the calls that create a payment. GoCardless stores no errors, so every 500 but `error_before` is `error_after`. */
  injectFault(script: FaultScript): void;
  clearFaults(): void;
  faultCounts(): Record<Fault, number>;
  /** Oldest first. */
  rows<T extends Table>(accessToken: string, table: T): Rows[T][];
}

export function createControls(store: Store, faults: Faults): GoCardlessSandbox {
  const current = <T extends Table>(table: T, id: string): Rows[T] => (
    passTime(store),
    store.mustGet(table, id)
  );
  const creditorOf = (accessToken: string): string => current('tokens', accessToken).creditorId;
  return {
    createAccount: () => {
      const keys = { accessToken: newId('sandbox_'), webhookSecret: newId('secret') };
      const id = newId('CR');
      store.put('creditors', {
        ...store.stamp('', id),
        id,
        name: 'Sandbox creditor',
        webhookSecret: keys.webhookSecret,
      });
      store.put('tokens', { ...store.stamp('', id), id: keys.accessToken, isRevoked: false });
      return keys;
    },
    revokeToken: (accessToken) =>
      void store.put('tokens', { ...current('tokens', accessToken), isRevoked: true }),
    authorize: (flowUrl, holder) => {
      const flow = current('billing_request_flows', flowUrl.split('/').at(-1) ?? '');
      const request = store.mustGet('billing_requests', flow.links.billing_request);
      const isOpen = request.status === 'pending' && store.now() < new Date(flow.expires_at);
      return isOpen ? fulfil(store, request, holder).id : null;
    },
    createMandate: (accessToken, holder) => createMandate(store, creditorOf(accessToken), holder).id,
    createSubscription: (id, subscription) =>
      createSubscription(store, current('mandates', id), subscription).id,
    endMandate: (id, status = 'cancelled') => void endMandate(store, current('mandates', id), status),
    replaceMandate: (id) => replaceMandate(store, current('mandates', id)).id,
    failNext: (id, cause = 'refer_to_payer') => {
      const mandate = current('mandates', id);
      store.put('mandates', { ...mandate, failsNext: [...mandate.failsNext, cause] });
    },
    failLate: (id, cause = 'refer_to_payer') => takeBack(store, current('payments', id), 'failed', cause),
    chargeBack: (id) => takeBack(store, current('payments', id), 'charged_back', 'authorisation_disputed'),
    cancelChargeback: (id) => {
      const payment = store.put('payments', { ...current('payments', id), status: 'paid_out' });
      announce(store, 'payments', payment, 'chargeback_cancelled');
      itemizePayment(store, payment, 'payment_paid_out');
    },
    retryInDashboard: (id) => void retryPayment(store, current('payments', id)),
    refundInDashboard: (id, given) => {
      const payment = current('payments', id);
      const amount = given ?? payment.amount - payment.amount_refunded;
      return createRefund(store, payment, {
        amount,
        total_amount_confirmation: payment.amount_refunded + amount,
      }).id;
    },
    failRefund: (id) => failRefund(store, current('refunds', id)),
    schedulePayouts: (accessToken) =>
      void store.put('creditors', { ...current('creditors', creditorOf(accessToken)), isPaidDaily: true }),
    payOut: (accessToken) => payOut(store, creditorOf(accessToken)),
    bouncePayout: (id) => void store.put('payouts', { ...current('payouts', id), status: 'bounced' }),
    payAgain: (id) => payAgain(store, current('payouts', id)),
    takeWebhooks: (accessToken) =>
      waitingDeliveries(store, creditorOf(accessToken)).map((each) => markDelivered(store, each)),
    deliverWebhooks: (accessToken, url) => postDeliveries(store, creditorOf(accessToken), url),
    injectFault: (script) =>
      faults.inject({ match: ({ method, path }) => method === 'POST' && path === '/payments', ...script }),
    clearFaults: () => faults.clear(),
    faultCounts: () => faults.counts(),
    rows: (accessToken, table) => store.all(table, creditorOf(accessToken)),
  };
}
