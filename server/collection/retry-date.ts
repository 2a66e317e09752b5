import { addDays, type CalendarDate, laterOf } from '../../shared/calendar.ts';

/** Between the retries that come after the organization's own list. */
const LATER_GAP_DAYS = 7;

interface Retries {
  /** Days after the first failure, such as 1, 3 and 7. */
  retryDays: number[];
  maxRetryAttempts: number;
  firstFailedOn: CalendarDate;
  /** Declines so far, today's included. */
  declineCount: number;
}

/** Null when the retries are used up. Never today: after an outage, missed retries do not all run at once. */
export function nextRetryDate(retries: Retries, today: CalendarDate): CalendarDate | null {
  const { retryDays, declineCount } = retries;
  if (declineCount > retries.maxRetryAttempts) return null;
  const days =
    retryDays[declineCount - 1] ??
    Math.max(...retryDays) + LATER_GAP_DAYS * (declineCount - retryDays.length);
  return laterOf(addDays(retries.firstFailedOn, days), addDays(today, 1));
}
