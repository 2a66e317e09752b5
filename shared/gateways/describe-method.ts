export const METHOD_TYPES = ['card', 'us_bank_account', 'bacs_debit'] as const;
export type MethodType = (typeof METHOD_TYPES)[number];

const BRANDS: Partial<Record<string, string>> = {
  amex: 'American Express',
  diners: 'Diners Club',
  discover: 'Discover',
  jcb: 'JCB',
  mastercard: 'Mastercard',
  unionpay: 'UnionPay',
  visa: 'Visa',
};

/** "Visa ending in 4242" */
export function describeMethod({
  type,
  brand,
  last4,
}: {
  type: MethodType;
  brand: string;
  last4: string;
}): string {
  // An imported method is only an id until the gateway has been asked about it.
  if (!last4 && !brand) return 'Saved payment method';
  if (type === 'bacs_debit') return `Direct Debit from the account ending in ${last4}`;
  return `${type === 'card' ? (BRANDS[brand] ?? 'Card') : 'Bank account'} ending in ${last4}`;
}

export const OFFLINE_METHODS = {
  check: 'Check',
  cash: 'Cash',
  transfer: 'Bank transfer',
  other: 'Other',
} as const;
export type OfflineMethod = keyof typeof OFFLINE_METHODS;

export function offlineMethodName(method: OfflineMethod, locale: string): string {
  return method === 'check' && /^en-(?!US|PH|PR)/.test(locale) ? 'Cheque' : OFFLINE_METHODS[method];
}
