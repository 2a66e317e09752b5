/** When most of an organization's payers are paid. */
export const PAYDAYS = {
  none: 'Do not wait for a payday',
  fridays: 'Fridays',
  twice_monthly: 'The 15th and the last day of the month',
  day_25: 'The 25th of the month',
  month_end: 'The last day of the month',
} as const;
export type Payday = keyof typeof PAYDAYS;

/**
 * The longest that a retry waits for a payday, counted from the first failure. Bacs allows a failed debit to be
 * presented again for a month.
 */
export const LONGEST_PAYDAY_WAIT_DAYS = 28;
