import type Stripe from 'stripe';
import { announce } from './announce.ts';
import { moveBalance } from './movements.ts';
import { type Failure, type IntentRow, newId } from './rows.ts';
import type { Store } from './store.ts';

/** Stores an intent whose status has changed, and announces that. */
export function advanceIntent(store: Store, intent: IntentRow): IntentRow {
  const type = eventTypeOf(intent);
  if (type) announce(store, type, { kind: 'intent', row: intent });
  if (type === 'payment_intent.succeeded') moveBalance(store, intent, 'charge');
  return store.put('intents', intent);
}

function eventTypeOf({ type, status }: IntentRow): Stripe.Event.Type | null {
  switch (status) {
    case 'requires_confirmation':
      return null;
    case 'processing':
      return 'payment_intent.processing';
    case 'requires_payment_method':
      return type === 'payment_intent' ? 'payment_intent.payment_failed' : 'setup_intent.setup_failed';
    default:
      return `${type}.${status}`;
  }
}

export function failIntent(store: Store, intent: IntentRow, methodId: string, failure: Failure): IntentRow {
  const lastFailure = { failure, methodId };
  return advanceIntent(store, { ...intent, status: 'requires_payment_method', methodId: null, lastFailure });
}

export function withCharge(intent: IntentRow): IntentRow {
  return intent.type === 'payment_intent' ? { ...intent, chargeId: newId('ch') } : intent;
}

export function saveMethodIfAsked(
  store: Store,
  { futureUsage, customerId }: IntentRow,
  methodId: string,
): void {
  if (futureUsage && customerId) store.put('methods', { ...store.mustGet('methods', methodId), customerId });
}

export function takeScriptedDecline(store: Store, methodId: string): string | undefined {
  const method = store.mustGet('methods', methodId);
  const [next, ...later] = method.scriptedDeclines;
  if (!next) return undefined;
  const scriptedDeclines = next.times > 1 ? [{ ...next, times: next.times - 1 }, ...later] : later;
  store.put('methods', { ...method, scriptedDeclines });
  return next.declineCode;
}
