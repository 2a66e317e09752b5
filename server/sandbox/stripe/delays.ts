import { DAY_MS, HOUR_MS, SECOND_MS } from '../../platform/clock.ts';
import { newId, type Task } from './rows.ts';
import type { Store } from './store.ts';

export const HOUR_SECONDS = HOUR_MS / SECOND_MS;
export const DAY_SECONDS = DAY_MS / SECOND_MS;

export function schedule(store: Store, accountId: string, dueAt: number, task: Task): void {
  store.put('tasks', { id: newId('task'), accountId, created: store.nowSeconds(), dueAt, task });
}

/** Skips weekends by UTC, and knows no holidays. */
export function afterBusinessDays(startSeconds: number, days: number): number {
  let seconds = startSeconds;
  for (let left = days; left > 0;) {
    seconds += DAY_SECONDS;
    const weekday = new Date(seconds * SECOND_MS).getUTCDay();
    if (weekday !== 0 && weekday !== 6) left -= 1;
  }
  return seconds;
}
