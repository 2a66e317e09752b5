import { passesLuhn } from '../../../shared/platform/card-number.ts';
import { HOUR_MS, SECOND_MS } from '../../platform/clock.ts';
import { accountIdOfKey } from './accounts.ts';
import { type ErrorReply, invalid, isErrorReply, noSuch, UNAUTHORIZED } from './api/replies.ts';
import { refusalOfType } from './methods.ts';
import { type FutureUsage, type Instrument, type IntentRow, newId, type TokenRow } from './rows.ts';
import type { Store } from './store.ts';
import { type BankEntry, bankOf } from './test-banks.ts';
import { type CardEntry, cardOf, hasExpired } from './test-cards.ts';

export const TOKEN_LIFE_SECONDS = (12 * HOUR_MS) / SECOND_MS;

export interface TokenRequest extends CardEntry {
  setupFutureUsage?: FutureUsage;
}

export interface BankTokenRequest extends BankEntry {
  setupFutureUsage?: FutureUsage;
}

export function createToken(
  store: Store,
  publishableKey: string,
  request: TokenRequest | BankTokenRequest,
): TokenRow | ErrorReply {
  const accountId = accountIdOfKey(store, 'publishable', publishableKey);
  if (!accountId) return UNAUTHORIZED;
  const created = store.nowSeconds();
  const instrument = 'accountNumber' in request ? checkedBank(request) : checkedCard(request, created);
  if (isErrorReply(instrument)) return instrument;
  const setupFutureUsage = request.setupFutureUsage ?? null;
  return store.put('tokens', {
    id: newId('ctoken'),
    accountId,
    created,
    setupFutureUsage,
    isUsed: false,
    ...instrument,
  });
}

function checkedCard(entry: CardEntry, nowSeconds: number): Instrument | ErrorReply {
  const card = cardOf(entry, nowSeconds);
  if (!passesLuhn(entry.number)) return cardError('incorrect_number', 'Your card number is incorrect.');
  if (hasExpired(card, nowSeconds))
    return cardError('invalid_expiry_year', 'Your card’s expiration date is in the past.');
  return { card };
}

function checkedBank(entry: BankEntry): Instrument | ErrorReply {
  const bank = bankOf(entry);
  return bank
    ? { bank }
    : invalid('Use a test account number in the sandbox, such as 000123456789.', {
        code: 'account_number_invalid',
      });
}

export function spendToken(store: Store, intent: IntentRow, tokenId: string): TokenRow | ErrorReply {
  const param = 'confirmation_token';
  const token = store.owned('tokens', intent.accountId, tokenId);
  if (!token) return noSuch(param, tokenId, param);
  if (token.isUsed)
    return invalid('This ConfirmationToken has already been used with another intent.', { param });
  if (store.nowSeconds() - token.created >= TOKEN_LIFE_SECONDS) {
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
  return refusalOfType(intent, token) ?? store.put('tokens', { ...token, isUsed: true });
}

function cardError(code: string, message: string): ErrorReply {
  return { status: 402, error: { type: 'card_error', code, message } };
}
