import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { addDays, type CalendarDate } from '../../../shared/platform/calendar.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { providerNamed, leadDaysOf } from '../../gateways/find-provider.ts';
import { listAccounts } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import {
  changeInstallments,
  firstChargeDateOf,
  type Ledger,
  scheduleLineOf,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { planEmail } from '../../plans/plan-email.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { mostDaysEarly, daysEarly } from '../charge-run/find-due-plans.ts';
import { type PlanNotice, notifyPayers } from './notify-payers.ts';
import { warnOfExpiringCards } from './warn-of-expiring-cards.ts';

/**
 * Returns a plan id for each installment that is due a reminder. A reminder that was missed in an outage is still sent
 * if the payment is still ahead. An automatic plan that is behind gets none, because its later dates may yet move.
 */
export async function findDueReminders(app: App, org: Organization): Promise<string[]> {
  const today = todayAt(app, org);
  const due = await query<{ id: string }>(
    app.db,
    sql`select p.id from payment_plan_installments i join payment_plans p on p.id = i.payment_plan_id
        left join payment_methods m on m.id = p.payment_method_id
        where i.org_id = ${org.id} and i.status = 'scheduled' and i.reminder_sent_at is null
          and i.due_date > ${today} and i.due_date <= ${addDays(today, LIMITS.reminderDays)}::date + ${mostDaysEarly(app, org.id)}
          and i.due_date - ${daysEarly(app, org.id)} - ${today}::date between 1 and p.reminder_days_before and p.status = 'active'
          and not p.is_standing_order
          and not (p.collection = 'automatic' and exists (
            select from payment_plan_installments behind
            where behind.payment_plan_id = p.id and behind.status in ('scheduled', 'failed') 
              and behind.due_date - p.charge_days_before < ${today}
          ))`,
  );
  return due.map(({ id }) => id);
}

/**
 * Returns how many reminders were queued, including warnings of expiring cards. Each installment gets one reminder,
 * however often this runs.
 */
export async function sendPaymentPlanReminders(app: App, org: Organization): Promise<number> {
  if (await holdReason(app)) return 0;
  const today = todayAt(app, org);
  const planIds = [...new Set(await findDueReminders(app, org))];
  const accounts = planIds.length > 0 ? await listAccounts(app, org) : [];
  const reminded = await notifyPayers(app, org, planIds, (ledger, method) => {
    const account = accounts.find(({ id }) => id === method?.gatewayAccountId);
    const leadDays = method && account ? leadDaysOf(providerNamed(app, account.provider), method) : 0;
    return decideReminders(ledger, method, leadDays, today, app.clock.now());
  });
  return reminded + (await warnOfExpiringCards(app, org));
}

function decideReminders(
  ledger: Ledger,
  method: PaymentMethod | null,
  leadDays: number,
  today: CalendarDate,
  now: Date,
): PlanNotice {
  const { plan } = ledger;
  // Reminder days count back from the day on which the payment is sent to the gateway, so that the payer can still
  // change the payment.
  const chargeDateIfSentToday = addDays(today, leadDays);
  const lastChargeDateToRemind = addDays(chargeDateIfSentToday, plan.reminderDaysBefore);
  const upcoming = waitingInstallments(ledger).filter(
    (each) =>
      firstChargeDateOf(plan, each) > chargeDateIfSentToday &&
      firstChargeDateOf(plan, each) <= lastChargeDateToRemind &&
      !each.reminderSentAt,
  );
  return {
    ledger: changeInstallments(ledger, (each) => upcoming.includes(each) && { reminderSentAt: now }),
    emails: upcoming.map((each) =>
      planEmail(plan, `${each.id}:${each.dueDate}`, {
        kind: 'reminder',
        amountCents: chargeOf(scheduleLineOf(plan, each)),
        dueDate: each.dueDate,
        ...(plan.chargeDaysBefore > 0 && { chargeDate: firstChargeDateOf(plan, each) }),
        ...(leadDays > 0 && { submittedOn: addDays(firstChargeDateOf(plan, each), -leadDays) }),
        methodDescription: method && describeMethod(method),
        isAutomatic: plan.collection === 'automatic',
      }),
    ),
  };
}
