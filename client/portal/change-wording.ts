import type { PayerChangeType } from '../../shared/payer/payer-changes.ts';
import { planNounOf } from '../../shared/payments/describe-change.ts';
import type { PlanKind } from '../../shared/plans/statuses.ts';

export function changeLabel(type: PayerChangeType, kind: PlanKind): string {
  const labels: Record<PayerChangeType, string> = {
    changeAmount: 'Change amount',
    changeNextDate: kind === 'one_off' ? 'Change date' : 'Change day',
    skip: kind === 'recurring' ? 'Skip next gift' : 'Skip a payment',
    pause: 'Pause',
    resume: 'Resume',
    cancel: `Cancel ${planNounOf(kind)}`,
  };
  return labels[type];
}
