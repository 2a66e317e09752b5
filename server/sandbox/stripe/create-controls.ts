import { createAccount, rollKey } from './accounts.ts';
import type { Faults } from './api/faults.ts';
import type { RateLimit } from './api/rate-limit.ts';
import { type ErrorReply, isErrorReply } from './api/replies.ts';
import type { Traffic } from './api/traffic.ts';
import { enterMicrodepositCode } from './bank-debits.ts';
import type { Books } from './store.ts';
import { authenticateIntent, completeIntent, intentOfSecret } from './confirm-intent.ts';
import { createToken } from './confirmation-tokens.ts';
import type { StripeSandbox } from './controls.ts';
import type { Courier } from './courier.ts';
import { closeDispute, openDispute, returnDebit } from './disputes.ts';
import { updateCard } from './methods.ts';
import { chargeAccountFee } from './movements.ts';
import { disputeObject } from './objects/dispute-object.ts';
import { paymentIntentObject } from './objects/intent-objects.ts';
import { methodObject } from './objects/objects.ts';
import { refundObject } from './objects/refund-objects.ts';
import { subscriptionObject } from './objects/subscription-objects.ts';
import { failPayout, payOut, schedulePayouts } from './payouts.ts';
import { createRefund, settleRefund } from './refunds.ts';
import type { IntentRow } from './rows.ts';
import { runDueTasks } from './run-due-tasks.ts';
import { createSubscription, retryInvoice } from './subscriptions.ts';
import { MICRODEPOSIT_CODE } from './test-banks.ts';
import { takeWebhooks } from './webhooks.ts';

interface Parts {
  books: Books;
  faults: Faults;
  traffic: Traffic;
  rateLimit: RateLimit;
  courier: Courier;
}

export function createControls({ books, faults, traffic, rateLimit, courier }: Parts): StripeSandbox {
  const accountOf = (secretKey: string): string => books.mustGet('keys', secretKey).accountId;
  const intentOf = (id: string): IntentRow => books.mustGet('intents', id);

  /** A control that touches the books first lets them catch up with the clock. */
  function upToDate<Args extends unknown[], Result>(
    control: (...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) =>
      books.atomically(() => {
        runDueTasks(books);
        return control(...args);
      });
  }

  return {
    createAccount: () => createAccount(books),
    revokeKey: (secretKey) => {
      books.put('keys', { ...books.mustGet('keys', secretKey), isRevoked: true });
    },
    rollKey: (secretKey) => rollKey(books, secretKey),

    createConfirmationToken: (publishableKey, card) => idOrThrow(createToken(books, publishableKey, card)),
    createBankToken: (publishableKey, account) => idOrThrow(createToken(books, publishableKey, account)),
    authenticate: upToDate((clientSecret, result) => {
      const intent = intentOfSecret(books, clientSecret);
      if (!intent) throw new Error('The sandbox has no intent with this client secret.');
      authenticateIntent(books, intent, result);
    }),
    verifyMicrodeposits: upToDate((intentId) => {
      enterMicrodepositCode(books, intentOf(intentId), MICRODEPOSIT_CODE);
    }),
    completeIntent: upToDate((intentId) => completeIntent(books, intentOf(intentId))),

    declineNext: upToDate((paymentMethodId, declineCode = 'insufficient_funds', times = 1) => {
      const method = books.mustGet('methods', paymentMethodId);
      if (times < 1) return;
      // JSON has no infinity, and the script has to survive the journal.
      const decline = { declineCode, times: Math.min(times, Number.MAX_SAFE_INTEGER) };
      books.put('methods', { ...method, scriptedDeclines: [...method.scriptedDeclines, decline] });
    }),
    updateCard: upToDate((paymentMethodId, update) => updateCard(books, paymentMethodId, update)),
    refundInDashboard: upToDate((intentId, amount) =>
      idOrThrow(createRefund(books, intentOf(intentId).accountId, { payment_intent: intentId, amount })),
    ),
    failRefund: upToDate((refundId) => settleRefund(books, books.mustGet('refunds', refundId), 'failed')),
    openDispute: upToDate((intentId, request = {}) => openDispute(books, intentOf(intentId), request).id),
    closeDispute: upToDate((disputeId, result) =>
      closeDispute(books, books.mustGet('disputes', disputeId), result),
    ),
    returnDebit: upToDate((intentId) => returnDebit(books, intentOf(intentId)).id),

    schedulePayouts: upToDate((secretKey, everyDays) =>
      schedulePayouts(books, accountOf(secretKey), everyDays),
    ),
    payOut: upToDate((secretKey, request = {}) => payOut(books, accountOf(secretKey), request)),
    failPayout: upToDate((payoutId) => failPayout(books, payoutId)),
    chargeAccountFee: upToDate((secretKey, amount, currency) =>
      chargeAccountFee(books, accountOf(secretKey), amount, currency),
    ),
    settleIn: upToDate((secretKey, currency, rate) => {
      books.put('accounts', {
        ...books.mustGet('accounts', accountOf(secretKey)),
        settlement: { currency, rate },
      });
    }),
    createSubscription: upToDate((secretKey, subscription) =>
      createSubscription(books, accountOf(secretKey), subscription),
    ),
    subscription: upToDate((id) => subscriptionObject(books, books.mustGet('subscriptions', id))),
    retryInvoice: upToDate((id) => retryInvoice(books, books.mustGet('subscriptions', id))),

    takeWebhooks: upToDate((secretKey) => takeWebhooks(books, accountOf(secretKey))),
    deliverWebhooks: upToDate((secretKey, url) => courier.deliver(accountOf(secretKey), url)),

    injectFault: (script) => faults.inject(script),
    clearFaults: () => faults.clear(),
    faultCounts: () => faults.counts(),
    setRateLimit: (callsPerSecond) => rateLimit.set(callsPerSecond),
    paymentCallTimesMs: () => rateLimit.callTimesMs(),
    setLatencyMs: (latencyMs) => traffic.setLatencyMs(latencyMs),
    peakConcurrency: () => traffic.peakConcurrency(),

    paymentIntents: upToDate((secretKey) =>
      books
        .ids('payment_intent', accountOf(secretKey))
        .map((id) => paymentIntentObject(books, intentOf(id), [])),
    ),
    refunds: upToDate((secretKey) =>
      books
        .ids('refund', accountOf(secretKey))
        .map((id) => refundObject(books, books.mustGet('refunds', id))),
    ),
    disputes: upToDate((secretKey) =>
      books
        .ids('dispute', accountOf(secretKey))
        .map((id) => disputeObject(books, books.mustGet('disputes', id))),
    ),
    paymentMethod: upToDate((id) => methodObject(books.mustGet('methods', id))),
  };
}

function idOrThrow(result: { id: string } | ErrorReply): string {
  if (isErrorReply(result)) throw new Error(result.error.message);
  return result.id;
}
