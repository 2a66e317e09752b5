import type Stripe from 'stripe';
import type { AccountKeys } from './accounts.ts';
import type { Fault, FaultScript } from './api/faults.ts';
import type { BankTokenRequest, TokenRequest } from './confirmation-tokens.ts';
import type { DisputeRequest } from './disputes.ts';
import type { CardUpdate } from './methods.ts';
import type { SubscriptionObject } from './objects/subscription-objects.ts';
import type { PayoutRequest } from './payouts.ts';
import type { NewSubscription } from './subscriptions.ts';
import type { Webhook } from './webhooks.ts';

/** What tests and the demo can do that Stripe's API cannot: play the payer, the bank and the network. */
export interface StripeSandbox {
  createAccount(): AccountKeys;
  revokeKey(secretKey: string): void;
  /** Another secret key for the same account. The old one stays as it is, revoked or not. */
  rollKey(secretKey: string): AccountKeys;

  /** What Stripe.js does with a card that the payer has typed. Throws where it would show an error. */
  createConfirmationToken(publishableKey: string, card: TokenRequest): string;
  /** The same for a bank account, which is verified at once unless microdeposits are asked for. */
  createBankToken(publishableKey: string, account: BankTokenRequest): string;
  /** What the payer does in 3-D Secure. Too late, and without effect, once the intent is canceled. */
  authenticate(clientSecret: string, result: 'pass' | 'fail'): void;
  /** The payer enters the right code. Without effect once the intent has stopped waiting for it. */
  verifyMicrodeposits(intentId: string): void;
  /** A payer who holds the client secret pays with a good card. Without effect unless the intent is unfinished. */
  completeIntent(intentId: string): void;

  /** The next off-session charges on this method decline, after any already scripted. A debit is processing first. */
  declineNext(paymentMethodId: string, declineCode?: string, times?: number): void;
  /** The network's automatic update. */
  updateCard(paymentMethodId: string, update: CardUpdate): void;
  /** By default, all that is left. Throws where the API would refuse. */
  refundInDashboard(paymentIntentId: string, amount?: number): string;
  failRefund(refundId: string): void;
  /** For the whole payment. An open inquiry becomes the dispute, and the dispute of a bank debit is lost at once. */
  openDispute(paymentIntentId: string, request?: DisputeRequest): string;
  /** An inquiry that is won closes as `warning_closed`. */
  closeDispute(disputeId: string, result: 'won' | 'lost'): void;
  /** A debit that had succeeded comes back for want of funds, as a lost dispute that voids the mandate. */
  returnDebit(paymentIntentId: string): string;

  /** From now on, what has been in the balance for two days is paid out by itself. A new account has no schedule. */
  schedulePayouts(secretKey: string, everyDays: number): void;
  /** Pays out the whole balance, one payout a currency, and returns their ids. By default they arrive at once. */
  payOut(secretKey: string, request?: PayoutRequest): string[];
  /** The bank sends it back, even if it had been paid. */
  failPayout(payoutId: string): void;
  /** A fee that belongs to no payment. */
  chargeAccountFee(secretKey: string, amount: number, currency: string): void;
  /** From now on, payments in any other currency are converted to this one. */
  settleIn(secretKey: string, currency: string, rate: number): void;
  /** A monthly subscription on a good card, as another system would have made it. It has been billed since it started. */
  createSubscription(secretKey: string, subscription: NewSubscription): string;
  subscription(id: string): SubscriptionObject;
  /** One of Stripe's own retries of the latest invoice. */
  retryInvoice(subscriptionId: string): void;

  /** Removes and returns the account's undelivered events, oldest first. Only the latest 10,000 are kept. */
  takeWebhooks(secretKey: string): Webhook[];
  /** Posts the undelivered events to a loopback address, and keeps those that are not answered with a 2xx. */
  deliverWebhooks(secretKey: string, url: string): Promise<void>;

  injectFault(script: FaultScript): void;
  clearFaults(): void;
  /** How many injected faults have been served since the start. */
  faultCounts(): Record<Fault, number>;
  /** For each account's calls that create a payment intent, in any second of real time. */
  setRateLimit(callsPerSecond: number | null): void;
  /** `performance.now()` of every such call, refused ones included. */
  paymentCallTimesMs(): number[];
  /** How long a call takes before it runs. Calls that are waiting go ahead at once. */
  setLatencyMs(latencyMs: number): void;
  /** The most API calls that have been open at once since the start. */
  peakConcurrency(): number;

  /** Oldest first, and readable with a revoked key too. */
  paymentIntents(secretKey: string): Stripe.PaymentIntent[];
  refunds(secretKey: string): Stripe.Refund[];
  disputes(secretKey: string): Stripe.Dispute[];
  paymentMethod(id: string): Stripe.PaymentMethod;
}
