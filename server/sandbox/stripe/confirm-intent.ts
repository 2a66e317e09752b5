import { confirmWithBank } from './bank-debits.ts';
import type { Books } from './store.ts';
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
import { behaviourOf, cardOf, GOOD_CARD, hasExpired } from './test-cards.ts';

/** Puts the intent to the payer's bank, and stores what becomes of it. */
export function confirmIntent(
  books: Books,
  intent: IntentRow,
  method: MethodRow,
  isOffSession: boolean,
): IntentRow {
  if (method.bank) return confirmWithBank(books, intent, method, isOffSession);
  const declineCode =
    (isOffSession ? takeScriptedDecline(books, method.id) : undefined) ??
    declineCodeOf(intent, method, books.nowSeconds());
  if (declineCode) return decline(books, intent, method, declineCode);
  if (!needsAuthentication(method, isOffSession)) return succeed(books, intent, method);
  if (isOffSession) return decline(books, intent, method, 'authentication_required');
  return advanceIntent(books, { ...intent, status: 'requires_action' });
}

export function intentOfSecret(books: Books, clientSecret: string): IntentRow | null {
  const intent = books.get('intents', clientSecret.split('_secret_')[0] ?? '');
  return intent?.clientSecret === clientSecret ? intent : null;
}

/** A challenge finished after its intent was canceled or settled changes nothing. */
export function authenticateIntent(books: Books, intent: IntentRow, result: 'pass' | 'fail'): IntentRow {
  if (intent.status !== 'requires_action' || !intent.methodId) return intent;
  const method = books.mustGet('methods', intent.methodId);
  if (method.bank) return intent;
  return books.atomically(() =>
    result === 'pass'
      ? succeed(books, intent, method)
      : failIntent(books, intent, method.id, authenticationFailure(intent.type)),
  );
}

/** Whoever holds the client secret can confirm an unfinished intent again, with a card of their own. */
export function completeIntent(books: Books, intent: IntentRow): void {
  if (!intent.status.startsWith('requires_')) return;
  const card = cardOf({ number: GOOD_CARD }, books.nowSeconds());
  const method = createMethod(books, intent.accountId, { card });
  confirmIntent(books, { ...intent, methodId: method.id, lastFailure: undefined }, method, false);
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

function succeed(books: Books, intent: IntentRow, method: CardMethod): IntentRow {
  saveMethodIfAsked(books, intent, method.id);
  const paid = advanceIntent(books, { ...withCharge(intent), status: 'succeeded' });
  if (paid.type === 'payment_intent' && behaviourOf(method.card).isDisputed)
    disputeUnlessDisputed(books, paid);
  return paid;
}

function decline(books: Books, intent: IntentRow, method: CardMethod, declineCode: string): IntentRow {
  return failIntent(books, withCharge(intent), method.id, declineFailure(declineCode));
}
