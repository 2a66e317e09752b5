import { addDays, type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';

/** The gap between retries once the organization's own list of retry days is used up. */
const LATER_GAP_DAYS = 7;

interface Retries {
  /** Days after the first failure, such as 1, 3 and 7. */
  retryDays: number[];
  maxRetryAttempts: number;
  firstFailedOn: CalendarDate;
  /** Declines so far, today's included. */
  declineCount: number;
  /**
   * Keeps the planned gap between one retry and the next. Set it where a retry may have been put off to a payday, so
   * that the next does not follow too soon.
   */
  keepsGaps?: boolean;
}

/**
 * Returns null when the retries are used up. The date is always after today, so that retries missed in an outage do not
 * all run at once.
 */
export function nextRetryDate(retries: Retries, today: CalendarDate): CalendarDate | null {
  const { retryDays, declineCount } = retries;
  if (declineCount > retries.maxRetryAttempts) return null;
  const days = dayOfRetry(retryDays, declineCount);
  const gapDays = retries.keepsGaps ? days - dayOfRetry(retryDays, declineCount - 1) : 1;
  return laterOf(addDays(retries.firstFailedOn, days), addDays(today, gapDays));
}

function dayOfRetry(retryDays: number[], count: number): number {
  return [0, ...retryDays][count] ?? Math.max(...retryDays) + LATER_GAP_DAYS * (count - retryDays.length);
}
