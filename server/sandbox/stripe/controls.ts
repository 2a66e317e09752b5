import type Stripe from 'stripe';
import { type AccountKeys, createAccount } from './accounts.ts';
import type { Books } from './books.ts';
import { authenticateIntent, intentOfSecret } from './confirm-intent.ts';
import { createToken, type TokenRequest } from './confirmation-tokens.ts';
import type { Faults, FaultScript } from './faults.ts';
import { paymentIntentObject } from './intent-objects.ts';
import { methodObject } from './objects.ts';
import { isErrorReply } from './replies.ts';
import type { Traffic } from './traffic.ts';

/** What tests and the demo can do that Stripe's API cannot: play the payer, the bank and the network. */
export interface StripeSandbox {
  createAccount(): AccountKeys;
  revokeKey(secretKey: string): void;
  /** What Stripe.js does with a card that the payer has typed. Throws where it would show an error. */
  createConfirmationToken(publishableKey: string, card: TokenRequest): string;
  /** What the payer does in 3-D Secure. Too late, and without effect, once the intent is canceled. */
  authenticate(clientSecret: string, result: 'pass' | 'fail'): void;
  /** The next off-session charges on this method decline, after any declines already scripted. */
  declineNext(paymentMethodId: string, declineCode?: string, times?: number): void;
  injectFault(script: FaultScript): void;
  clearFaults(): void;
  /** How long a call takes before it runs. Calls that are waiting go ahead at once. */
  setLatencyMs(latencyMs: number): void;
  /** The most API calls that have been open at once since the start. */
  peakConcurrency(): number;
  /** Oldest first, and readable with a revoked key too. */
  paymentIntents(secretKey: string): Stripe.PaymentIntent[];
  paymentMethod(id: string): Stripe.PaymentMethod;
}

export function createControls(books: Books, faults: Faults, traffic: Traffic): StripeSandbox {
  return {
    createAccount: () => createAccount(books),
    revokeKey: (secretKey) => {
      books.put('keys', { ...books.mustGet('keys', secretKey), isRevoked: true });
    },
    createConfirmationToken: (publishableKey, card) => {
      const token = createToken(books, publishableKey, card);
      if (isErrorReply(token)) throw new Error(token.error.message);
      return token.id;
    },
    authenticate: (clientSecret, result) => {
      const intent = intentOfSecret(books, clientSecret);
      if (!intent) throw new Error('The sandbox has no intent with this client secret.');
      authenticateIntent(books, intent, result);
    },
    declineNext: (paymentMethodId, declineCode = 'insufficient_funds', times = 1) => {
      const method = books.mustGet('methods', paymentMethodId);
      if (times < 1) return;
      // JSON has no infinity, and the script has to survive the journal.
      const decline = { declineCode, times: Math.min(times, Number.MAX_SAFE_INTEGER) };
      books.put('methods', { ...method, scriptedDeclines: [...method.scriptedDeclines, decline] });
    },
    injectFault: (script) => faults.inject(script),
    clearFaults: () => faults.clear(),
    setLatencyMs: (latencyMs) => traffic.setLatencyMs(latencyMs),
    peakConcurrency: () => traffic.peakConcurrency(),
    paymentIntents: (secretKey) =>
      books
        .intentIds('payment_intent', books.mustGet('keys', secretKey).accountId)
        .map((id) => paymentIntentObject(books, books.mustGet('intents', id), [])),
    paymentMethod: (id) => methodObject(books.mustGet('methods', id)),
  };
}
