import { announce } from './announce.ts';
import { type ErrorReply, invalid } from './api/replies.ts';
import { type Bank, type Card, type Instrument, type IntentRow, type MethodRow, newId } from './rows.ts';
import type { Store } from './store.ts';

export type CardUpdate = Partial<Omit<Card, 'testNumber'>>;

export function createMethod(store: Store, accountId: string, { card, bank }: Instrument): MethodRow {
  return store.put('methods', {
    id: newId('pm'),
    accountId,
    created: store.nowSeconds(),
    customerId: null,
    scriptedDeclines: [],
    ...(card ? { card } : { bank }),
  });
}

/** Types that do not suit the currency are dropped without a word, as Stripe drops them. */
export function methodTypesOf({ type, currency, allowedTypes }: IntentRow): string[] {
  const suitable = type === 'setup_intent' || currency === 'usd' ? ['card', 'us_bank_account'] : ['card'];
  return suitable.filter((methodType) => allowedTypes?.includes(methodType) ?? true);
}

export function refusalOfType(intent: IntentRow, { card }: Instrument): ErrorReply | null {
  const type = card ? 'card' : 'us_bank_account';
  if (methodTypesOf(intent).includes(type)) return null;
  return invalid(`The PaymentMethod provided (${type}) is not allowed for this intent.`, {
    param: 'allowed_payment_method_types',
  });
}

export function setBankStanding(store: Store, methodId: string, standing: Bank['standing']): void {
  const method = store.mustGet('methods', methodId);
  if (method.bank) store.put('methods', { ...method, bank: { ...method.bank, standing } });
}

export function updateCard(store: Store, methodId: string, update: CardUpdate): void {
  const method = store.mustGet('methods', methodId);
  if (!method.card) throw new Error(`${methodId} is not a card.`);
  const previous = method.card;
  const {
    brand = previous.brand,
    last4 = previous.last4,
    expMonth = previous.expMonth,
    expYear = previous.expYear,
  } = update;
  const row = store.put('methods', { ...method, card: { ...previous, brand, last4, expMonth, expYear } });
  announce(store, 'payment_method.automatically_updated', { kind: 'method', row });
}
