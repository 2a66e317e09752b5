import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import type { ScheduledInstallment } from '../../../shared/plans/build-schedule.ts';
import { sumCents } from '../../../shared/platform/money.ts';
import { type Ledger, scheduleOf } from '../../plans/ledger.ts';
import type { Plan } from '../../plans/tables.ts';

/**
 * Whether a change would charge the payer more or sooner than they have agreed to: any one charge larger than the
 * largest so far, more in all, or by some date more in all than either the present schedule or the authorized one would take.
 */
export function needsAcceptance(before: Ledger, after: Ledger): boolean {
  const { kind, collection, authorizationAccepted, authorizationSchedule } = before.plan;
  if (kind === 'installments' && after.plan.totalAmountCents > before.plan.totalAmountCents)
    return !isUnseen(before.plan);
  // Where nothing is authorized, nothing is charged until the payer has seen and accepted the schedule anyway.
  if (!before.plan.isMirrored && (collection !== 'automatic' || !authorizationAccepted)) return false;

  const endsDonorsPause =
    before.plan.purpose === 'gift' && before.plan.isPausedByPayer && after.plan.status === 'active';
  if (endsDonorsPause) return true;
  if (kind === 'recurring') return givesMore(before, after);

  const charges = (schedule: ScheduledInstallment[]): ScheduledInstallment[] =>
    schedule.map((line) => ({ ...line, amountCents: chargeOf(line) }));
  const [present, proposed, authorized] = [
    charges(scheduleOf(before)),
    charges(scheduleOf(after)),
    charges(authorizationSchedule ?? []),
  ];
  // More installments mean more fees, for a payer who covers them.
  if (sumCents(proposed) > sumCents(present)) return true;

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

/** Staff made it, and its payer has yet to agree to any of it. */
export function isUnseen({ status, authorizationAccepted }: Plan): boolean {
  return status === 'pending' && !authorizationAccepted;
}

/** Larger gifts, the next one sooner, or a cancellation put off. */
function givesMore(before: Ledger, after: Ledger): boolean {
  const [[present], [proposed]] = [scheduleOf(before), scheduleOf(after)];
  const [from, to] = [before.plan.cancelOn, after.plan.cancelOn];
  return (
    after.plan.installmentAmountCents > before.plan.installmentAmountCents ||
    (present !== undefined && proposed !== undefined && proposed.dueDate < present.dueDate) ||
    (from !== null && to !== null && to > from)
  );
}
