import type { ChangeType, PlanActions } from '../../../shared/payments/plan-change-schemas.ts';
import type { Plan } from '../api/plan.ts';

export type Action = ChangeType | 'sendLink';

const MOST_BUTTONS = 2;

/** Reversing is left out, since it starts from the payment's own row. */
const MENU: Action[][] = [
  ['recordPayment', 'retry', 'chargeNow', 'forgive', 'changeAmount', 'changeTotal'],
  ['pause', 'resume', 'changeNextDate', 'postpone', 'skip', 'respread'],
  ['sendLink'],
  ['cancel'],
];

function likeliestFor({ kind, collection, status, pastDue, needsAuthorization }: Plan): Action[] {
  if (status === 'paused') return ['resume', 'recordPayment'];
  if (status === 'failed' || pastDue || needsAuthorization) return ['retry', 'sendLink', 'recordPayment'];
  if (kind === 'recurring' && collection === 'automatic') return ['changeAmount', 'pause'];
  return ['recordPayment', 'pause'];
}

export function arrangeActions(
  plan: Plan,
  { available, canSendLink }: Omit<PlanActions, 'proposal'>,
): { buttons: Action[]; menu: Action[][] } {
  const isOffered = (action: Action): boolean =>
    action === 'sendLink' ? canSendLink : available.includes(action);
  const buttons = likeliestFor(plan).filter(isOffered).slice(0, MOST_BUTTONS);
  const menu = MENU.map((group) => group.filter((action) => isOffered(action) && !buttons.includes(action)));
  return { buttons, menu: menu.filter((group) => group.length > 0) };
}
