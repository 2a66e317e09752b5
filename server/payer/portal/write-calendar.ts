import type { DateArray, EventAttributes } from 'ics';
import { addDays, type CalendarDate } from '../../../shared/platform/calendar.ts';
import { formatMoney } from '../../../shared/platform/money.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Visitor } from '../../people/portal-link.ts';
import { readLedgers } from '../../plans/ledger-store.ts';
import { type Plan, Plans } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { digestOf } from '../../platform/digest.ts';
import { type ComingPayment, comingPayments } from './coming-payments.ts';

function dayOf(date: CalendarDate): DateArray {
  return date.split('-').map(Number) as DateArray;
}

/**
 * Replaces control characters with spaces. The `ics` library escapes other special characters, but iCalendar has no way
 * to write these.
 */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

function eventOf(org: Organization, plan: Plan, payment: ComingPayment, now: Date): EventAttributes {
  const amount = formatMoney(payment.chargeCents, plan.currency, org.locale);
  const how = plan.collection === 'manual' ? 'is due on this day' : 'is charged automatically on this day';
  return {
    // The id uses the installment number instead of the date, so that a payment that has moved replaces its old event.
    uid: `${digestOf(plan.id).slice(0, 32)}-${payment.installmentNumber}@pledgeline`,
    // Calendar apps update an event only if its sequence number has risen.
    sequence: Math.max(0, Math.floor((now.getTime() - plan.createdAt.getTime()) / SECOND_MS)),
    start: dayOf(payment.date),
    end: dayOf(addDays(payment.date, 1)),
    title: oneLine(`${amount} to ${org.name}`),
    description: oneLine(`${plan.name}: ${amount} ${how}.`),
    status: plan.status === 'pending' ? 'TENTATIVE' : 'CONFIRMED',
    transp: 'TRANSPARENT',
  };
}

/**
 * Writes the payer's coming payments as an iCalendar file. It contains no links, because people share their calendars.
 */
export async function writeCalendar(app: App, { org, person }: Visitor): Promise<string> {
  const [now, today] = [app.clock.now(), todayAt(app, org)];
  const plans = await app.db.find(Plans, { orgId: org.id, personId: person.id }, { orderBy: { id: 'asc' } });
  const ledgers = await readLedgers(app, org.id, plans);
  const events = [...ledgers.values()].flatMap((ledger) =>
    comingPayments(ledger, today).map((payment) => ({
      ...eventOf(org, ledger.plan, payment, now),
      timestamp: now.getTime(),
    })),
  );
  // Import `ics` here, because it is slow to load and seldom needed.
  const { createEvents } = await import('ics');
  const { error, value } = createEvents(events, { productId: '-//Pledgeline//Payments//EN' });
  if (!value) throw new Error('The calendar could not be written', { cause: error });
  return value;
}
