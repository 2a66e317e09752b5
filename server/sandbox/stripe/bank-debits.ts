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
import type { Store } from './store.ts';
import { bankBehaviourOf, MICRODEPOSIT_CODE } from './test-banks.ts';

const PROCESSING_BUSINESS_DAYS = 4;
const VERIFICATION_SECONDS = 10 * DAY_SECONDS;
const CODE_TRIES = 10;

export function confirmWithBank(
  store: Store,
  intent: IntentRow,
  method: BankMethod,
  isOffSession: boolean,
): IntentRow {
  const { standing } = method.bank;
  if (standing === 'blocked') return failIntent(store, withCharge(intent), method.id, BLOCKED_ACCOUNT);
  if (standing !== 'unverified') return startDebit(store, intent, method, isOffSession);
  const dueAt = store.nowSeconds() + VERIFICATION_SECONDS;
  schedule(store, intent.accountId, dueAt, { type: 'expire_verification', intentId: intent.id });
  return advanceIntent(store, { ...intent, status: 'requires_action' });
}

/** The account whose microdeposits the intent is waiting on, if it is. */
export function accountToVerify(store: Store, intent: IntentRow): BankMethod | null {
  if (intent.status !== 'requires_action' || !intent.methodId) return null;
  const method = store.mustGet('methods', intent.methodId);
  return method.bank ? method : null;
}

/** A code entered after the intent has timed out or been canceled changes nothing. */
export function enterMicrodepositCode(store: Store, intent: IntentRow, code: string): IntentRow {
  const method = accountToVerify(store, intent);
  if (!method) return intent;
  if (code === MICRODEPOSIT_CODE) {
    setBankStanding(store, method.id, 'good');
    return startDebit(store, intent, method, false);
  }
  const wrongCodes = (intent.wrongCodes ?? 0) + 1;
  if (wrongCodes >= CODE_TRIES) return failIntent(store, intent, method.id, TOO_MANY_CODES);
  return store.put('intents', { ...intent, wrongCodes });
}

export function expireVerification(store: Store, intent: IntentRow): void {
  const method = accountToVerify(store, intent);
  if (method) failIntent(store, intent, method.id, VERIFICATION_TIMEOUT);
}

function startDebit(store: Store, intent: IntentRow, method: BankMethod, isOffSession: boolean): IntentRow {
  saveMethodIfAsked(store, intent, method.id);
  if (intent.type === 'setup_intent') return advanceIntent(store, { ...intent, status: 'succeeded' });

  const behaviour = bankBehaviourOf(method.bank);
  const failureCode =
    (isOffSession ? takeScriptedDecline(store, method.id) : undefined) ?? behaviour.failureCode;
  if (failureCode || !behaviour.neverSettles) {
    const dueAt = afterBusinessDays(store.nowSeconds(), PROCESSING_BUSINESS_DAYS);
    schedule(store, intent.accountId, dueAt, { type: 'settle_debit', intentId: intent.id, failureCode });
  }
  return advanceIntent(store, { ...withCharge(intent), status: 'processing' });
}

export function settleDebit(store: Store, intent: IntentRow, failureCode: string | undefined): void {
  const method = store.mustGet('methods', intent.methodId ?? '');
  if (failureCode) {
    // Stripe blocks an account whose debit comes back for anything but want of funds.
    if (failureCode !== 'insufficient_funds') setBankStanding(store, method.id, 'blocked');
    failIntent(store, intent, method.id, debitFailure(failureCode));
    return;
  }
  advanceIntent(store, { ...intent, status: 'succeeded' });
  if (method.bank && bankBehaviourOf(method.bank).isDisputed) {
    schedule(store, intent.accountId, store.nowSeconds() + DAY_SECONDS, {
      type: 'dispute',
      intentId: intent.id,
    });
  }
}
