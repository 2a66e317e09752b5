import { confirmWithBank } from './bank-debits.ts';
import { disputeUnlessDisputed } from './disputes.ts';
import { authenticationFailure, declineFailure } from './failures.ts';
import {
  advanceIntent,
  failIntent,
  saveMethodIfAsked,
  takeScriptedDecline,
  withCharge,
} from './intent-steps.ts';
import { createMethod } from './methods.ts';
import type { CardMethod, IntentRow, MethodRow } from './rows.ts';
import type { Store } from './store.ts';
import { behaviourOf, cardOf, GOOD_CARD, hasExpired } from './test-cards.ts';

/** Puts the intent to the payer's bank, and stores what becomes of it. */
export function confirmIntent(
  store: Store,
  intent: IntentRow,
  method: MethodRow,
  isOffSession: boolean,
): IntentRow {
  if (method.bank) return confirmWithBank(store, intent, method, isOffSession);
  const declineCode =
    (isOffSession ? takeScriptedDecline(store, method.id) : undefined) ??
    declineCodeOf(intent, method, store.nowSeconds());
  if (declineCode) return decline(store, intent, method, declineCode);
  if (!needsAuthentication(method, isOffSession)) return succeed(store, intent, method);
  if (isOffSession) return decline(store, intent, method, 'authentication_required');
  return advanceIntent(store, { ...intent, status: 'requires_action' });
}

export function intentOfSecret(store: Store, clientSecret: string): IntentRow | null {
  const intent = store.get('intents', clientSecret.split('_secret_')[0] ?? '');
  return intent?.clientSecret === clientSecret ? intent : null;
}

/** A challenge finished after its intent was canceled or settled changes nothing. */
export function authenticateIntent(store: Store, intent: IntentRow, result: 'pass' | 'fail'): IntentRow {
  if (intent.status !== 'requires_action' || !intent.methodId) return intent;
  const method = store.mustGet('methods', intent.methodId);
  if (method.bank) return intent;
  return store.atomically(() =>
    result === 'pass'
      ? succeed(store, intent, method)
      : failIntent(store, intent, method.id, authenticationFailure(intent.type)),
  );
}

/** Whoever holds the client secret can confirm an unfinished intent again, with a card of their own. */
export function completeIntent(store: Store, intent: IntentRow): void {
  if (!intent.status.startsWith('requires_')) return;
  const card = cardOf({ number: GOOD_CARD }, store.nowSeconds());
  const method = createMethod(store, intent.accountId, { card });
  confirmIntent(store, { ...intent, methodId: method.id, lastFailure: undefined }, method, false);
}

function declineCodeOf(intent: IntentRow, { card }: CardMethod, nowSeconds: number): string | undefined {
  if (hasExpired(card, nowSeconds)) return 'expired_card';
  const { declineCode, chargeDeclineCode } = behaviourOf(card);
  return declineCode ?? (intent.type === 'payment_intent' ? chargeDeclineCode : undefined);
}

function needsAuthentication(method: CardMethod, isOffSession: boolean): boolean {
  const { authentication } = behaviourOf(method.card);
  if (authentication === 'until_saved') return !(isOffSession && method.customerId);
  return authentication === 'always';
}

function succeed(store: Store, intent: IntentRow, method: CardMethod): IntentRow {
  saveMethodIfAsked(store, intent, method.id);
  const paid = advanceIntent(store, { ...withCharge(intent), status: 'succeeded' });
  if (paid.type === 'payment_intent' && behaviourOf(method.card).isDisputed)
    disputeUnlessDisputed(store, paid);
  return paid;
}

function decline(store: Store, intent: IntentRow, method: CardMethod, declineCode: string): IntentRow {
  return failIntent(store, withCharge(intent), method.id, declineFailure(declineCode));
}
