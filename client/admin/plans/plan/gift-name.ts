import type { PlanKind } from '../../../../shared/plans/statuses.ts';

/** Never "3 of 4": the rows that a recurring gift has so far are not all that it will have. */
export function giftName(kind: PlanKind, installmentNumber: number): string {
  return kind === 'one_off' && installmentNumber === 1 ? 'Gift' : `Gift ${installmentNumber}`;
}
