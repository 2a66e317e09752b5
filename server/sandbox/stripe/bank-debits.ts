import type { Books } from './store.ts';
import { afterBusinessDays, DAY_SECONDS, schedule } from './delays.ts';
import { BLOCKED_ACCOUNT, debitFailure, TOO_MANY_CODES, VERIFICATION_TIMEOUT } from './failures.ts';
import {
  advanceIntent,
  failIntent,
  saveMethodIfAsked,
  takeScriptedDecline,
  withCharge,
} from './intent-steps.ts';
import { setBankStanding } from './methods.ts';
import type { BankMethod, IntentRow } from './rows.ts';
import { bankBehaviourOf, MICRODEPOSIT_CODE } from './test-banks.ts';

const PROCESSING_BUSINESS_DAYS = 4;
const VERIFICATION_SECONDS = 10 * DAY_SECONDS;
const CODE_TRIES = 10;

export function confirmWithBank(
  books: Books,
  intent: IntentRow,
  method: BankMethod,
  isOffSession: boolean,
): IntentRow {
  const { standing } = method.bank;
  if (standing === 'blocked') return failIntent(books, withCharge(intent), method.id, BLOCKED_ACCOUNT);
  if (standing !== 'unverified') return startDebit(books, intent, method, isOffSession);
  const dueAt = books.nowSeconds() + VERIFICATION_SECONDS;
  schedule(books, intent.accountId, dueAt, { type: 'expire_verification', intentId: intent.id });
  return advanceIntent(books, { ...intent, status: 'requires_action' });
}

/** The account whose microdeposits the intent is waiting on, if it is. */
export function accountToVerify(books: Books, intent: IntentRow): BankMethod | null {
  if (intent.status !== 'requires_action' || !intent.methodId) return null;
  const method = books.mustGet('methods', intent.methodId);
  return method.bank ? method : null;
}

/** A code entered after the intent has timed out or been canceled changes nothing. */
export function enterMicrodepositCode(books: Books, intent: IntentRow, code: string): IntentRow {
  const method = accountToVerify(books, intent);
  if (!method) return intent;
  if (code === MICRODEPOSIT_CODE) {
    setBankStanding(books, method.id, 'good');
    return startDebit(books, intent, method, false);
  }
  const wrongCodes = (intent.wrongCodes ?? 0) + 1;
  if (wrongCodes >= CODE_TRIES) return failIntent(books, intent, method.id, TOO_MANY_CODES);
  return books.put('intents', { ...intent, wrongCodes });
}

export function expireVerification(books: Books, intent: IntentRow): void {
  const method = accountToVerify(books, intent);
  if (method) failIntent(books, intent, method.id, VERIFICATION_TIMEOUT);
}

function startDebit(books: Books, intent: IntentRow, method: BankMethod, isOffSession: boolean): IntentRow {
  saveMethodIfAsked(books, intent, method.id);
  if (intent.type === 'setup_intent') return advanceIntent(books, { ...intent, status: 'succeeded' });

  const behaviour = bankBehaviourOf(method.bank);
  const failureCode =
    (isOffSession ? takeScriptedDecline(books, method.id) : undefined) ?? behaviour.failureCode;
  if (failureCode || !behaviour.neverSettles) {
    const dueAt = afterBusinessDays(books.nowSeconds(), PROCESSING_BUSINESS_DAYS);
    schedule(books, intent.accountId, dueAt, { type: 'settle_debit', intentId: intent.id, failureCode });
  }
  return advanceIntent(books, { ...withCharge(intent), status: 'processing' });
}

export function settleDebit(books: Books, intent: IntentRow, failureCode: string | undefined): void {
  const method = books.mustGet('methods', intent.methodId ?? '');
  if (failureCode) {
    // Stripe blocks an account whose debit comes back for anything but want of funds.
    if (failureCode !== 'insufficient_funds') setBankStanding(books, method.id, 'blocked');
    failIntent(books, intent, method.id, debitFailure(failureCode));
    return;
  }
  advanceIntent(books, { ...intent, status: 'succeeded' });
  if (method.bank && bankBehaviourOf(method.bank).isDisputed) {
    schedule(books, intent.accountId, books.nowSeconds() + DAY_SECONDS, {
      type: 'dispute',
      intentId: intent.id,
    });
  }
}
