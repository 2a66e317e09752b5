import { brandOf } from '../../../shared/platform/card-number.ts';
import type { Card } from './rows.ts';

interface TestCard {
  /** The id that stands for a fresh payment method with this number. */
  alias: string;
  /** Met by a charge and by an attempt to save the card alike. */
  declineCode?: string;
  /** The card can be saved, and then every charge meets this. */
  chargeDeclineCode?: string;
  authentication?: 'until_saved' | 'always';
  failsRefunds?: true;
  isDisputed?: true;
}

export const GOOD_CARD = '4242424242424242';

const TEST_CARDS = new Map<string, TestCard>([
  [GOOD_CARD, { alias: 'pm_card_visa' }],
  ['5555555555554444', { alias: 'pm_card_mastercard' }],
  ['378282246310005', { alias: 'pm_card_amex' }],
  ['4000000000000002', { alias: 'pm_card_visa_chargeDeclined', declineCode: 'generic_decline' }],
  [
    '4000000000009995',
    { alias: 'pm_card_visa_chargeDeclinedInsufficientFunds', declineCode: 'insufficient_funds' },
  ],
  ['4000000000009979', { alias: 'pm_card_visa_chargeDeclinedStolenCard', declineCode: 'stolen_card' }],
  ['4000000000000069', { alias: 'pm_card_chargeDeclinedExpiredCard', declineCode: 'expired_card' }],
  ['4000000000000341', { alias: 'pm_card_chargeCustomerFail', chargeDeclineCode: 'generic_decline' }],
  ['4000002500003155', { alias: 'pm_card_authenticationRequiredOnSetup', authentication: 'until_saved' }],
  ['4000002760003184', { alias: 'pm_card_authenticationRequired', authentication: 'always' }],
  ['4000000000005126', { alias: 'pm_card_refundFail', failsRefunds: true }],
  ['4000000000000259', { alias: 'pm_card_createDispute', isDisputed: true }],
]);

/** Far enough that a plan of several years does not outlive its card unless a test wants it to. */
const DEFAULT_LIFE_YEARS = 10;

export interface CardEntry {
  number: string;
  expMonth?: number;
  expYear?: number;
}

export function cardOf({ number, expMonth, expYear }: CardEntry, nowSeconds: number): Card {
  return {
    testNumber: TEST_CARDS.has(number) ? number : null,
    brand: brandOf(number),
    last4: number.slice(-4),
    expMonth: expMonth ?? 12,
    expYear: expYear ?? new Date(nowSeconds * 1000).getUTCFullYear() + DEFAULT_LIFE_YEARS,
  };
}

export function cardOfAlias(alias: string, nowSeconds: number): Card | null {
  if (!alias.startsWith('pm_card_')) return null;
  const [number] = [...TEST_CARDS].find(([, card]) => card.alias === alias) ?? [];
  return number ? cardOf({ number }, nowSeconds) : null;
}

export function behaviourOf(card: Card): Omit<TestCard, 'alias'> {
  return TEST_CARDS.get(card.testNumber ?? '') ?? { declineCode: 'test_mode_live_card' };
}

/** A card is good through the last day of its month. */
export function hasExpired({ expMonth, expYear }: Card, nowSeconds: number): boolean {
  return nowSeconds * 1000 >= Date.UTC(expYear, expMonth);
}
