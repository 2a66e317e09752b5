import type { Problem } from './field-group.ts';

export const BANK_FIELDS = ['routing', 'account'] as const;
type BankField = (typeof BANK_FIELDS)[number];

const MINIMUM_LENGTHS = { routing: 9, account: 4 };
export const MAXIMUM_LENGTHS = { routing: 9, account: 17 };

const ROUTING_WEIGHTS = [3, 7, 1, 3, 7, 1, 3, 7, 1];

export function bankProblemOf(field: BankField, digits: string): Problem | null {
  if (digits.length < MINIMUM_LENGTHS[field]) {
    return { code: `incomplete_${field}_number`, message: `Your ${field} number is incomplete.` };
  }
  if (field === 'account') return null;
  const checksum = ROUTING_WEIGHTS.reduce((sum, weight, index) => sum + weight * Number(digits[index]), 0);
  return checksum % 10 === 0
    ? null
    : { code: 'invalid_routing_number', message: 'Your routing number is invalid.' };
}
