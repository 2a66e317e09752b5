import type { SubmissionRow } from '../../../../shared/plans/submission-schemas.ts';
import { PLAN_KIND_LABELS } from '../../ui/lists/kind-labels.ts';

export function describeChoice(option: SubmissionRow['paymentOption'], gift?: SubmissionRow['gift']): string {
  if (gift) return PLAN_KIND_LABELS[gift.kind];
  return option ? { full: 'Pay in full', plan: 'Payment plan' }[option] : 'No payment';
}
