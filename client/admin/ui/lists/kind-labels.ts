import type { PlanKind } from '../../../../shared/plans/statuses.ts';

export const PLAN_KIND_LABELS: Record<PlanKind, string> = {
  installments: 'Payment plan',
  one_off: 'Pledge for one date',
  recurring: 'Recurring gift',
};
