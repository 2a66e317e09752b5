import type { Bank } from './rows.ts';

export const ROUTING_NUMBER = '110000000';
export const MICRODEPOSIT_CODE = 'SM11AA';

interface TestBank {
  /** The id that stands for a fresh, verified payment method with this number. */
  alias: string;
  /** What every debit ends in, once it has been processing. */
  failureCode?: string;
  isDisputed?: true;
  neverSettles?: true;
}

const TEST_BANKS = new Map<string, TestBank>([
  ['000123456789', { alias: 'pm_usBankAccount_success' }],
  ['000222222227', { alias: 'pm_usBankAccount_insufficientFunds', failureCode: 'insufficient_funds' }],
  ['000111111113', { alias: 'pm_usBankAccount_accountClosed', failureCode: 'account_closed' }],
  ['000555555559', { alias: 'pm_usBankAccount_dispute', isDisputed: true }],
  ['000000000009', { alias: 'pm_usBankAccount_processing', neverSettles: true }],
]);

export interface BankEntry {
  accountNumber: string;
  verification?: 'instant' | 'microdeposits';
}

/** Null for a number that is not a test account: it may be somebody's real one, so it is not kept. */
export function bankOf({ accountNumber, verification }: BankEntry): Bank | null {
  if (!TEST_BANKS.has(accountNumber)) return null;
  return { testNumber: accountNumber, standing: verification === 'microdeposits' ? 'unverified' : 'good' };
}

export function bankOfAlias(alias: string): Bank | null {
  if (!alias.startsWith('pm_usBankAccount_')) return null;
  const [accountNumber] = [...TEST_BANKS].find(([, bank]) => bank.alias === alias) ?? [];
  return accountNumber ? bankOf({ accountNumber }) : null;
}

export function bankBehaviourOf(bank: Bank): Omit<TestBank, 'alias'> {
  return TEST_BANKS.get(bank.testNumber) ?? {};
}
