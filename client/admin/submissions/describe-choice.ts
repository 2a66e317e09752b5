import type { SubmissionRow } from '../../../shared/schemas/submission.ts';

export function describeChoice(option: SubmissionRow['paymentOption']): string {
  return option ? { full: 'Pay in full', plan: 'Payment plan' }[option] : 'No payment';
}
