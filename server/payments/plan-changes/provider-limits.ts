import type { ChangeType, PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import type { Provider } from '../../gateways/provider.ts';
import type { Plan } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { refuseProblems } from '../../platform/errors.ts';

const SUPPORTED_BY_EVERY_PROVIDER: ChangeType[] = ['pause', 'resume', 'cancel', 'changeAmount'];

/** Returns why a mirrored gift's provider cannot make this kind of change, or null if it can. */
export function whyProviderCannot(type: ChangeType, { title, subscriptions }: Provider): string | null {
  if (
    SUPPORTED_BY_EVERY_PROVIDER.includes(type) ||
    (type === 'changeNextDate' && subscriptions?.canChangeDay)
  )
    return null;
  if (type === 'retry' || type === 'chargeNow')
    return `${title} charges this gift, and retries it by its own rules.`;
  if (type === 'changeNextDate') return `${title} cannot change the day of a subscription.`;
  if (type === 'skip') return `${title} cannot skip one gift. Pause it instead.`;
  return `${title} runs this gift, so that cannot be done here.`;
}

/**
 * Returns a warning for a mirrored gift, or null if none applies. Changing a subscription does not stop the retries and
 * bank debits that its provider has already started.
 */
export function describeProviderInFlight(
  { type }: PlanChange,
  plan: Plan,
  registry: Pick<App, 'providers'>,
): string | null {
  return plan.isMirrored && type !== 'resume'
    ? `A payment that ${providerNamed(registry, plan.gatewayProvider).title} has already started may still go through.`
    : null;
}

export function assertProviderCan(
  change: PlanChange,
  { title, subscriptions }: Provider,
  today: CalendarDate,
): void {
  const takesDates = subscriptions?.takesDates;
  if (change.type === 'pause' && change.until && !takesDates)
    refuseProblems({ until: `${title} cannot pause until a date. Pause it until it is resumed.` });
  if (change.type === 'cancel' && change.on && change.on > today && !takesDates)
    refuseProblems({ on: `${title} cannot cancel from a later date.` });
  if (change.type !== 'changeNextDate') return;
  if (change.date <= today) refuseProblems({ date: `${title} needs a date after today.` });
  if (!change.moveRest)
    refuseProblems({ date: `${title} cannot move one gift alone. Move the later ones too.` });
}
