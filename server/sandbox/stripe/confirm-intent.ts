import type { Books } from './books.ts';
import { authenticationFailure, declineFailure } from './failures.ts';
import { type Failure, type IntentRow, type MethodRow, newId } from './rows.ts';
import { behaviourOf, hasExpired } from './test-cards.ts';

/** Puts the intent to the card's bank, and stores what becomes of it. */
export function confirmIntent(
  books: Books,
  intent: IntentRow,
  method: MethodRow,
  isOffSession: boolean,
): IntentRow {
  const declineCode =
    (isOffSession ? takeScriptedDecline(books, method) : undefined) ??
    declineCodeOf(intent, method, books.nowSeconds());
  if (declineCode) return decline(books, intent, method, declineCode);
  if (!needsAuthentication(method, isOffSession)) return succeed(books, intent, method);
  if (isOffSession) return decline(books, intent, method, 'authentication_required');
  return books.put('intents', { ...intent, status: 'requires_action' });
}

export function intentOfSecret(books: Books, clientSecret: string): IntentRow | null {
  const intent = books.get('intents', clientSecret.split('_secret_')[0] ?? '');
  return intent?.clientSecret === clientSecret ? intent : null;
}

/** A challenge finished after its intent was canceled or settled changes nothing. */
export function authenticateIntent(books: Books, intent: IntentRow, result: 'pass' | 'fail'): IntentRow {
  if (intent.status !== 'requires_action' || !intent.methodId) return intent;
  const method = books.mustGet('methods', intent.methodId);
  return books.atomically(() =>
    result === 'pass'
      ? succeed(books, intent, method)
      : fail(books, intent, method, authenticationFailure(intent.type)),
  );
}

function takeScriptedDecline(books: Books, method: MethodRow): string | undefined {
  const [next, ...later] = method.scriptedDeclines;
  if (!next) return undefined;
  const scriptedDeclines = next.times > 1 ? [{ ...next, times: next.times - 1 }, ...later] : later;
  books.put('methods', { ...method, scriptedDeclines });
  return next.declineCode;
}

function declineCodeOf(intent: IntentRow, { card }: MethodRow, nowSeconds: number): string | undefined {
  if (hasExpired(card, nowSeconds)) return 'expired_card';
  const { declineCode, chargeDeclineCode } = behaviourOf(card);
  return declineCode ?? (intent.type === 'payment_intent' ? chargeDeclineCode : undefined);
}

function needsAuthentication(method: MethodRow, isOffSession: boolean): boolean {
  const { authentication } = behaviourOf(method.card);
  if (authentication === 'until_saved') return !(isOffSession && method.customerId);
  return authentication === 'always';
}

function succeed(books: Books, intent: IntentRow, method: MethodRow): IntentRow {
  if (intent.futureUsage && intent.customerId)
    books.put('methods', { ...method, customerId: intent.customerId });
  return books.put('intents', { ...withCharge(intent), status: 'succeeded' });
}

function decline(books: Books, intent: IntentRow, method: MethodRow, declineCode: string): IntentRow {
  return fail(books, withCharge(intent), method, declineFailure(declineCode));
}

function fail(books: Books, intent: IntentRow, method: MethodRow, failure: Failure): IntentRow {
  const lastFailure = { failure, methodId: method.id };
  return books.put('intents', { ...intent, status: 'requires_payment_method', methodId: null, lastFailure });
}

function withCharge(intent: IntentRow): IntentRow {
  return intent.type === 'payment_intent' ? { ...intent, chargeId: newId('ch') } : intent;
}
