/**
 * `installments` has a fixed total, `one_off` is one gift on a later date, and `recurring` is a repeating gift whose
 * installments are created one at a time.
 */
export const PLAN_KINDS = ['installments', 'one_off', 'recurring'] as const;
export type PlanKind = (typeof PLAN_KINDS)[number];

export const PLAN_STATUSES = ['pending', 'active', 'paused', 'failed', 'completed', 'canceled'] as const;
export type PlanStatus = (typeof PLAN_STATUSES)[number];

export const INSTALLMENT_STATUSES = [
  'scheduled',
  'processing',
  'paid',
  'failed',
  'skipped',
  'canceled',
] as const;
export type InstallmentStatus = (typeof INSTALLMENT_STATUSES)[number];

export const FORM_STATUSES = ['draft', 'published', 'closed'] as const;
export type FormStatus = (typeof FORM_STATUSES)[number];

const PLAN_STATUS_CHANGES: Record<PlanStatus, readonly PlanStatus[]> = {
  pending: ['active', 'completed', 'failed', 'canceled'],
  active: ['paused', 'failed', 'completed', 'canceled'],
  paused: ['active', 'failed', 'completed', 'canceled'],
  failed: ['active', 'completed', 'canceled'],
  // A completed plan reopens only when a refund or a reversal leaves money owed again.
  completed: ['active', 'failed'],
  canceled: [],
};

export function planMayBecome(from: PlanStatus, to: PlanStatus): boolean {
  return PLAN_STATUS_CHANGES[from].includes(to);
}
