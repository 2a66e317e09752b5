import { createAccount, rollKey } from './accounts.ts';
import type { Faults } from './api/faults.ts';
import type { RateLimit } from './api/rate-limit.ts';
import { type ErrorReply, isErrorReply } from './api/replies.ts';
import type { Traffic } from './api/traffic.ts';
import { enterMicrodepositCode } from './bank-debits.ts';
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
import type { Store } from './store.ts';
import { createSubscription, retryInvoice } from './subscriptions.ts';
import { MICRODEPOSIT_CODE } from './test-banks.ts';
import { takeWebhooks } from './webhooks.ts';

interface Parts {
  store: Store;
  faults: Faults;
  traffic: Traffic;
  rateLimit: RateLimit;
  courier: Courier;
}

export function createControls({ store, faults, traffic, rateLimit, courier }: Parts): StripeSandbox {
  const accountOf = (secretKey: string): string => store.mustGet('keys', secretKey).accountId;
  const intentOf = (id: string): IntentRow => store.mustGet('intents', id);

  /** A control that touches the books first lets them catch up with the clock. */
  function upToDate<Args extends unknown[], Result>(
    control: (...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) =>
      store.atomically(() => {
        runDueTasks(store);
        return control(...args);
      });
  }

  return {
    createAccount: () => createAccount(store),
    revokeKey: (secretKey) => {
      store.put('keys', { ...store.mustGet('keys', secretKey), isRevoked: true });
    },
    rollKey: (secretKey) => rollKey(store, secretKey),

    createConfirmationToken: (publishableKey, card) => idOrThrow(createToken(store, publishableKey, card)),
    createBankToken: (publishableKey, account) => idOrThrow(createToken(store, publishableKey, account)),
    authenticate: upToDate((clientSecret, result) => {
      const intent = intentOfSecret(store, clientSecret);
      if (!intent) throw new Error('The sandbox has no intent with this client secret.');
      authenticateIntent(store, intent, result);
    }),
    verifyMicrodeposits: upToDate((intentId) => {
      enterMicrodepositCode(store, intentOf(intentId), MICRODEPOSIT_CODE);
    }),
    completeIntent: upToDate((intentId) => completeIntent(store, intentOf(intentId))),

    declineNext: upToDate((paymentMethodId, declineCode = 'insufficient_funds', times = 1) => {
      const method = store.mustGet('methods', paymentMethodId);
      if (times < 1) return;
      // JSON has no infinity, and the script has to survive the journal.
      const decline = { declineCode, times: Math.min(times, Number.MAX_SAFE_INTEGER) };
      store.put('methods', { ...method, scriptedDeclines: [...method.scriptedDeclines, decline] });
    }),
    updateCard: upToDate((paymentMethodId, update) => updateCard(store, paymentMethodId, update)),
    refundInDashboard: upToDate((intentId, amount) =>
      idOrThrow(createRefund(store, intentOf(intentId).accountId, { payment_intent: intentId, amount })),
    ),
    failRefund: upToDate((refundId) => settleRefund(store, store.mustGet('refunds', refundId), 'failed')),
    openDispute: upToDate((intentId, request = {}) => openDispute(store, intentOf(intentId), request).id),
    closeDispute: upToDate((disputeId, result) =>
      closeDispute(store, store.mustGet('disputes', disputeId), result),
    ),
    returnDebit: upToDate((intentId) => returnDebit(store, intentOf(intentId)).id),

    schedulePayouts: upToDate((secretKey, everyDays) =>
      schedulePayouts(store, accountOf(secretKey), everyDays),
    ),
    payOut: upToDate((secretKey, request = {}) => payOut(store, accountOf(secretKey), request)),
    failPayout: upToDate((payoutId) => failPayout(store, payoutId)),
    chargeAccountFee: upToDate((secretKey, amount, currency) =>
      chargeAccountFee(store, accountOf(secretKey), amount, currency),
    ),
    settleIn: upToDate((secretKey, currency, rate) => {
      store.put('accounts', {
        ...store.mustGet('accounts', accountOf(secretKey)),
        settlement: { currency, rate },
      });
    }),
    createSubscription: upToDate((secretKey, subscription) =>
      createSubscription(store, accountOf(secretKey), subscription),
    ),
    subscription: upToDate((id) => subscriptionObject(store, store.mustGet('subscriptions', id))),
    retryInvoice: upToDate((id) => retryInvoice(store, store.mustGet('subscriptions', id))),

    takeWebhooks: upToDate((secretKey) => takeWebhooks(store, accountOf(secretKey))),
    deliverWebhooks: upToDate((secretKey, url) => courier.deliver(accountOf(secretKey), url)),

    injectFault: (script) => faults.inject(script),
    clearFaults: () => faults.clear(),
    faultCounts: () => faults.counts(),
    setRateLimit: (callsPerSecond) => rateLimit.set(callsPerSecond),
    paymentCallTimesMs: () => rateLimit.callTimesMs(),
    setLatencyMs: (latencyMs) => traffic.setLatencyMs(latencyMs),
    peakConcurrency: () => traffic.peakConcurrency(),

    paymentIntents: upToDate((secretKey) =>
      store
        .ids('payment_intent', accountOf(secretKey))
        .map((id) => paymentIntentObject(store, intentOf(id), [])),
    ),
    refunds: upToDate((secretKey) =>
      store
        .ids('refund', accountOf(secretKey))
        .map((id) => refundObject(store, store.mustGet('refunds', id))),
    ),
    disputes: upToDate((secretKey) =>
      store
        .ids('dispute', accountOf(secretKey))
        .map((id) => disputeObject(store, store.mustGet('disputes', id))),
    ),
    paymentMethod: upToDate((id) => methodObject(store.mustGet('methods', id))),
  };
}

function idOrThrow(result: { id: string } | ErrorReply): string {
  if (isErrorReply(result)) throw new Error(result.error.message);
  return result.id;
}
