import { addDays, type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';

/** Between the retries that come after the organization's own list. */
const LATER_GAP_DAYS = 7;

interface Retries {
  /** Days after the first failure, such as 1, 3 and 7. */
  retryDays: number[];
  maxRetryAttempts: number;
  firstFailedOn: CalendarDate;
  /** Declines so far, today's included. */
  declineCount: number;
  /** For retries that may have been put off, which must not then follow each other more closely than planned. */
  keepsGaps?: boolean;
}

/** Null when the retries are used up. Never today: after an outage, missed retries do not all run at once. */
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
