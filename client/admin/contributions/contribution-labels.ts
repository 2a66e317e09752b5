import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';

export const KIND_LABELS: Record<ContributionRow['kind'], string> = {
  payment: 'Payments',
  refund: 'Refunds',
  reversal: 'Reversals',
  reinstatement: 'Reinstated',
};

export const SOURCE_LABELS: Record<ContributionRow['sourceType'], string> = {
  payment_plan: 'Plans and scheduled gifts',
  form_submission: 'Paid in full',
  direct: 'Gifts with no plan or form',
};
