import { chargeOf } from '../../shared/forms/covered-fee.ts';
import type { EventData, EventType } from '../../shared/notifications/events.ts';
import type { NewEvent } from '../notifications/events/publish-events.ts';
import { firstChargeDateOf, type Ledger, scheduleLineOf } from './ledger.ts';
import type { Plan } from './tables.ts';

const TERMS = [
  'installmentAmountCents',
  'forgivenAmountCents',
  'frequency',
  'intervalCount',
  'anchorDate',
  'endDate',
  'cancelOn',
  'pausedUntil',
  'collection',
  'paymentMethodId',
  'authorizationAccepted',
] as const;

export function planEvent(type: EventType, plan: Plan, more: Partial<EventData> = {}): NewEvent {
  const { id: planId, orgId, personId, kind, purpose, status, currency, nextChargeDate } = plan;
  const { totalAmountCents, installmentAmountCents, paidAmountCents } = plan;
  const amounts = { totalAmountCents, installmentAmountCents, paidAmountCents, currency };
  return {
    orgId,
    type,
    data: { planId, personId, kind, purpose, status, ...amounts, nextChargeDate, ...more },
  };
}

/** The events for the differences between two states of a plan, whatever caused them. */
export function ledgerEvents(before: Ledger, after: Ledger): NewEvent[] {
  const { plan } = after;
  const previousStatus = before.plan.status;
  const earlier = new Map(before.installments.map((each) => [each.id, each]));
  const isChanged =
    TERMS.some((term) => before.plan[term] !== plan[term]) ||
    // A recurring gift's total grows with each installment, so a new total is not a change to its terms.
    (plan.kind !== 'recurring' && before.plan.totalAmountCents !== plan.totalAmountCents) ||
    after.installments.some(({ id, dueDate, amountCents }) => {
      const was = earlier.get(id);
      return was && (was.dueDate !== dueDate || was.amountCents !== amountCents);
    });
  const reminders = after.installments
    .filter(({ id, reminderSentAt }) => reminderSentAt && earlier.get(id)?.reminderSentAt === null)
    .map((each): NewEvent => ({
      orgId: plan.orgId,
      type: 'installment.reminded',
      data: {
        installmentId: each.id,
        planId: plan.id,
        personId: plan.personId,
        amountCents: chargeOf(scheduleLineOf(plan, each)),
        currency: plan.currency,
        dueDate: each.dueDate,
        chargeDate: firstChargeDateOf(plan, each),
      },
    }));
  return [
    ...(previousStatus === plan.status ? [] : [planEvent('plan.status_changed', plan, { previousStatus })]),
    ...(isChanged ? [planEvent('plan.changed', plan)] : []),
    ...reminders,
  ];
}
