import type { RetryPolicy } from '../orgs/settings-schemas.ts';
import { LIMITS } from '../platform/limits.ts';

const LONGEST_WAIT_DAYS = 30;

/** Returns the days on which a policy retries, counted from the first failure. */
export function retryDaysOf({
  retryDays,
  retryBackoff,
}: Pick<RetryPolicy, 'retryDays' | 'retryBackoff'>): number[] {
  if (retryBackoff === 'list') return retryDays;
  const [first = 1] = retryDays;
  const days = [first];
  while (days.length < LIMITS.retries)
    days.push(Math.max(...days) + Math.min(first * 2 ** days.length, LONGEST_WAIT_DAYS));
  return days;
}
