import { passesLuhn } from '../../../shared/card-number.ts';
import { HOUR_MS, SECOND_MS } from '../../platform/clock.ts';
import { accountIdOfKey } from './accounts.ts';
import type { Books } from './books.ts';
import { type ErrorReply, invalid, noSuch, UNAUTHORIZED } from './replies.ts';
import { type FutureUsage, type IntentRow, newId, type TokenRow } from './rows.ts';
import { type CardEntry, cardOf, hasExpired } from './test-cards.ts';

export const TOKEN_LIFE_SECONDS = (12 * HOUR_MS) / SECOND_MS;

export interface TokenRequest extends CardEntry {
  setupFutureUsage?: FutureUsage;
}

export function createToken(
  books: Books,
  publishableKey: string,
  request: TokenRequest,
): TokenRow | ErrorReply {
  const accountId = accountIdOfKey(books, 'publishable', publishableKey);
  if (!accountId) return UNAUTHORIZED;
  const created = books.nowSeconds();
  const card = cardOf(request, created);
  if (!passesLuhn(request.number)) return cardError('incorrect_number', 'Your card number is incorrect.');
  if (hasExpired(card, created))
    return cardError('invalid_expiry_year', 'Your card’s expiration date is in the past.');
  const setupFutureUsage = request.setupFutureUsage ?? null;
  return books.put('tokens', {
    id: newId('ctoken'),
    accountId,
    created,
    card,
    setupFutureUsage,
    isUsed: false,
  });
}

export function spendToken(books: Books, intent: IntentRow, tokenId: string): TokenRow | ErrorReply {
  const param = 'confirmation_token';
  const token = books.owned('tokens', intent.accountId, tokenId);
  if (!token) return noSuch(param, tokenId, param);
  if (token.isUsed)
    return invalid('This ConfirmationToken has already been used with another intent.', { param });
  if (books.nowSeconds() - token.created >= TOKEN_LIFE_SECONDS) {
    return invalid('This ConfirmationToken has expired.', { param });
  }
  // A setup intent always saves the method, so a token that says nothing about it agrees.
  const usage = token.setupFutureUsage ?? (intent.type === 'setup_intent' ? intent.futureUsage : null);
  if (usage !== intent.futureUsage) {
    return invalid(
      `The provided setup_future_usage (${intent.futureUsage ?? 'null'}) does not match the one given to Stripe Elements (${usage ?? 'null'}).`,
      { param: 'setup_future_usage' },
    );
  }
  return books.put('tokens', { ...token, isUsed: true });
}

function cardError(code: string, message: string): ErrorReply {
  return { status: 402, error: { type: 'card_error', code, message } };
}
