/** In the order in which they are listed. */
export const SUGGESTION_KINDS = {
  unusual_failures: 'An unusual day of failures',
  unusual_refunds: 'An unusual day of refunds',
  payday_retries: 'Retry after payday',
  recurring_gift: 'Looks like a recurring gift',
  plan_at_risk: 'Plan at risk',
} as const;
export type SuggestionKind = keyof typeof SUGGESTION_KINDS;
