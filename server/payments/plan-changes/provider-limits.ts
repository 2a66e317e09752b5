import type { ChangeType, PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import { REVIEW_SOURCES } from '../../../shared/payments/review.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Plan } from '../../plans/tables.ts';
import { refuseProblems } from '../../platform/errors.ts';

const MADE_BY_ALL: ChangeType[] = ['pause', 'resume', 'cancel', 'changeAmount'];

function providerOf({ gatewayProvider }: Plan): string {
  return REVIEW_SOURCES[gatewayProvider === 'gocardless' ? 'gocardless' : 'stripe'];
}

/** Why a mirrored gift's provider cannot make this kind of change, or null if it can. */
export function whyProviderCannot(type: ChangeType, plan: Plan): string | null {
  if (MADE_BY_ALL.includes(type) || (type === 'changeNextDate' && plan.gatewayProvider === 'stripe'))
    return null;
  const provider = providerOf(plan);
  if (type === 'retry' || type === 'chargeNow')
    return `${provider} charges this gift, and retries it by its own rules.`;
  if (type === 'changeNextDate') return `${provider} cannot change the day of a subscription.`;
  if (type === 'skip') return `${provider} cannot skip one gift. Pause it instead.`;
  return `${provider} runs this gift, so that cannot be done here.`;
}

/** A provider's retries and bank debits that are under way are not stopped by a change to its subscription. */
export function describeStarted({ type }: PlanChange, plan: Plan): string | null {
  return plan.isMirrored && type !== 'resume'
    ? `A payment that ${providerOf(plan)} has already started may still go through.`
    : null;
}

export function assertProviderCan(change: PlanChange, plan: Plan, today: CalendarDate): void {
  const provider = providerOf(plan);
  const takesDates = plan.gatewayProvider === 'stripe';
  if (change.type === 'pause' && change.until && !takesDates)
    refuseProblems({ until: `${provider} cannot pause until a date. Pause it until it is resumed.` });
  if (change.type === 'cancel' && change.on && change.on > today && !takesDates)
    refuseProblems({ on: `${provider} cannot cancel from a later date.` });
  if (change.type !== 'changeNextDate') return;
  if (change.date <= today) refuseProblems({ date: `${provider} needs a date after today.` });
  if (!change.moveRest)
    refuseProblems({ date: `${provider} cannot move one gift alone. Move the later ones too.` });
}
