/** Which installments of a gift are receipted by e-mail. Fees and single gifts always are. */
export const RECEIPT_POLICY_LABELS = {
  every: 'Every payment',
  first: 'First payment only',
  annual: 'Annual statement only',
  first_and_annual: 'First payment and annual statement',
} as const;

export type ReceiptPolicy = keyof typeof RECEIPT_POLICY_LABELS;

export const RECEIPT_POLICIES = Object.keys(RECEIPT_POLICY_LABELS) as ReceiptPolicy[];
