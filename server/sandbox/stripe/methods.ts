import { announce } from './announce.ts';
import { type ErrorReply, invalid } from './api/replies.ts';
import type { Books } from './store.ts';
import { type Bank, type Card, type Instrument, type IntentRow, type MethodRow, newId } from './rows.ts';

export type CardUpdate = Partial<Omit<Card, 'testNumber'>>;

export function createMethod(books: Books, accountId: string, { card, bank }: Instrument): MethodRow {
  return books.put('methods', {
    id: newId('pm'),
    accountId,
    created: books.nowSeconds(),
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

export function setBankStanding(books: Books, methodId: string, standing: Bank['standing']): void {
  const method = books.mustGet('methods', methodId);
  if (method.bank) books.put('methods', { ...method, bank: { ...method.bank, standing } });
}

export function updateCard(books: Books, methodId: string, update: CardUpdate): void {
  const method = books.mustGet('methods', methodId);
  if (!method.card) throw new Error(`${methodId} is not a card.`);
  const previous = method.card;
  const {
    brand = previous.brand,
    last4 = previous.last4,
    expMonth = previous.expMonth,
    expYear = previous.expYear,
  } = update;
  const row = books.put('methods', { ...method, card: { ...previous, brand, last4, expMonth, expYear } });
  announce(books, 'payment_method.automatically_updated', { kind: 'method', row });
}
