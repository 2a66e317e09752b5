import type { ScheduledInstallment } from '../../shared/build-schedule.ts';
import { sumCents } from '../../shared/money.ts';
import { type Ledger, scheduleOf } from '../plans/ledger.ts';

/**
 * Whether a change would charge the payer more or sooner than they have agreed to: any one charge larger than the
 * largest so far, or by some date more in all than either the present schedule or the authorized one would take.
 */
export function needsAcceptance(before: Ledger, after: Ledger): boolean {
  const { collection, authorizationAccepted, authorizationSchedule } = before.plan;
  // Where nothing is authorized, nothing is charged until the payer has seen and accepted the schedule anyway.
  if (collection !== 'automatic' || !authorizationAccepted) return false;

  const [present, proposed, authorized] = [
    scheduleOf(before),
    scheduleOf(after),
    authorizationSchedule ?? [],
  ];
  const largest = Math.max(...[...present, ...authorized].map(({ amountCents }) => amountCents));
  const dueBy = (schedule: ScheduledInstallment[], date: string): number =>
    sumCents(schedule.filter(({ dueDate }) => dueDate <= date));
  // Counted from the end, since the authorized schedule also lists what has been paid since.
  const authorizedBy = (date: string): number =>
    sumCents(proposed) - (sumCents(authorized) - dueBy(authorized, date));

  return proposed.some(
    ({ amountCents, dueDate }) =>
      amountCents > largest ||
      dueBy(proposed, dueDate) > Math.max(dueBy(present, dueDate), authorizedBy(dueDate)),
  );
}
