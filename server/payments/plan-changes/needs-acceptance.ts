import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import type { ScheduledInstallment } from '../../../shared/plans/build-schedule.ts';
import { sumCents } from '../../../shared/platform/money.ts';
import { type Ledger, scheduleOf } from '../../plans/ledger.ts';
import type { Plan } from '../../plans/tables.ts';

/**
 * Returns true if a change would charge the payer more or sooner than they have agreed to. That means a single charge
 * larger than the largest so far, a larger total, or more charged by some date than both the present schedule and the
 * authorized schedule would have charged.
 */
export function needsAcceptance(before: Ledger, after: Ledger): boolean {
  const { kind, collection, authorizationAccepted, authorizationSchedule } = before.plan;
  if (kind === 'installments' && after.plan.totalAmountCents > before.plan.totalAmountCents)
    return !awaitsFirstAuthorization(before.plan);
  // A plan without authorization is not charged until the payer has seen and accepted its schedule anyway.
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
  // The total can rise when the payer covers fees, because more installments mean more fees.
  if (sumCents(proposed) > sumCents(present)) return true;

  const largest = Math.max(...[...present, ...authorized].map(({ amountCents }) => amountCents));
  const dueBy = (schedule: ScheduledInstallment[], date: string): number =>
    sumCents(schedule.filter(({ dueDate }) => dueDate <= date));
  // Count back from the end, because the authorized schedule also lists installments that have been paid since.
  const authorizedBy = (date: string): number =>
    sumCents(proposed) - (sumCents(authorized) - dueBy(authorized, date));

  return proposed.some(
    ({ amountCents, dueDate }) =>
      amountCents > largest ||
      dueBy(proposed, dueDate) > Math.max(dueBy(present, dueDate), authorizedBy(dueDate)),
  );
}

/** Returns true for a plan that staff set up and that its payer has not yet agreed to. */
export function awaitsFirstAuthorization({ status, authorizationAccepted }: Plan): boolean {
  return status === 'pending' && !authorizationAccepted;
}

/** Returns true if a recurring gift becomes larger, its next payment comes sooner, or its cancellation moves later. */
function givesMore(before: Ledger, after: Ledger): boolean {
  const [[present], [proposed]] = [scheduleOf(before), scheduleOf(after)];
  const [from, to] = [before.plan.cancelOn, after.plan.cancelOn];
  return (
    after.plan.installmentAmountCents > before.plan.installmentAmountCents ||
    (present !== undefined && proposed !== undefined && proposed.dueDate < present.dueDate) ||
    (from !== null && to !== null && to > from)
  );
}
