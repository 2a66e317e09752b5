import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import type { ChangePreview, ChangeType, PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import type { PlanKind } from '../../../shared/plans/statuses.ts';
import type { Formats } from '../../../shared/platform/formats.ts';

const ACTION_LABELS: Record<ChangeType, string> = {
  recordPayment: 'Record payment',
  retry: 'Retry now',
  chargeNow: 'Charge next installment now',
  pause: 'Pause plan',
  resume: 'Resume plan',
  changeNextDate: 'Change next date',
  postpone: 'Postpone payments',
  skip: 'Skip an installment',
  respread: 'Re-spread balance',
  forgive: 'Scholarship or write-off',
  changeAmount: 'Change gift amount',
  changeTotal: 'Change order total',
  reversePayment: 'Reverse payment',
  cancel: 'Cancel plan',
};

const GIFT_LABELS: Partial<Record<ChangeType, string>> = {
  chargeNow: 'Charge next gift now',
  pause: 'Pause gift',
  resume: 'Resume gift',
  postpone: 'Postpone gift',
  skip: 'Skip a gift',
  forgive: 'Write off',
  cancel: 'Cancel gift',
};

export function actionLabel(type: ChangeType, kind: PlanKind = 'installments'): string {
  return (kind === 'installments' ? undefined : GIFT_LABELS[type]) ?? ACTION_LABELS[type];
}

export const SEND_LINK_LABEL = 'Send update link';

/** What the button that confirms will do, with the amount wherever money moves. */
export function confirmLabel(
  change: PlanChange,
  preview: ChangePreview,
  { money }: Formats,
  kind: PlanKind,
): string {
  if (preview.needsAcceptance) return 'Send to the payer to accept';
  switch (change.type) {
    case 'retry':
    case 'chargeNow':
      return `Charge ${money(chargeOf(preview.after[0] ?? { amountCents: 0 }))} now`;
    case 'recordPayment':
      return `Record ${money(change.amountCents)}`;
    case 'forgive':
      return `${change.kind === 'scholarship' ? 'Grant' : 'Write off'} ${money(change.amountCents)}`;
    case 'skip':
      if (kind === 'recurring') return 'Skip this gift';
      return change.how === 'forgive' ? 'Skip and forgive' : 'Move to the end';
    default:
      return actionLabel(change.type, kind);
  }
}
