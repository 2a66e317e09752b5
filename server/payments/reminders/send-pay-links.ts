import { feeOn } from '../../../shared/forms/covered-fee.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { cents } from '../../../shared/platform/money.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { changeInstallments, type Ledger, owedOnAll, waitingInstallments } from '../../plans/ledger.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { withNextGift } from '../../plans/recurring-gift.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { type PlanNotice, notifyPayers } from './notify-payers.ts';

export async function findPlansDueAPayLink(app: App, org: Organization): Promise<string[]> {
  const plans = await query<{ id: string }>(
    app.db,
    sql`select distinct p.id from payment_plan_installments i join payment_plans p on p.id = i.payment_plan_id
        where i.org_id = ${org.id} and i.status = 'scheduled' and i.due_date <= ${todayAt(app, org)}
          and i.pay_link_sent_at is null and p.status = 'active' and p.collection = 'manual'`,
  );
  return plans.map(({ id }) => id);
}

/**
 * Mails a pay link on the due date for plans that are not charged automatically. Returns how many e-mails were queued.
 */
export async function sendPayLinks(app: App, org: Organization): Promise<number> {
  const today = todayAt(app, org);
  const planIds = await findPlansDueAPayLink(app, org);
  return notifyPayers(app, org, planIds, (ledger) => decidePayLink(ledger, today, app.clock.now()));
}

/** One e-mail covers all the installments that are due, however many due dates have passed. */
function decidePayLink(ledger: Ledger, today: CalendarDate, now: Date): PlanNotice {
  const due = waitingInstallments(ledger).filter(({ dueDate }) => dueDate <= today);
  const newest = due.findLast(({ payLinkSentAt }) => !payLinkSentAt);
  if (!newest) return { ledger, emails: [] };

  const owedCents = owedOnAll(due);
  const amountCents = cents(owedCents + feeOn(owedCents, ledger.plan));
  const { id, dueDate } = newest;
  const { bankReference, isStandingOrder } = ledger.plan;
  return {
    ledger: withNextGift(
      changeInstallments(
        ledger,
        (each) => due.includes(each) && !each.payLinkSentAt && { payLinkSentAt: now },
      ),
      today,
    ),
    emails: isStandingOrder
      ? []
      : [
          planEmail(ledger.plan, `${id}:${dueDate}`, {
            kind: 'payment_due',
            amountCents,
            dueDate,
            ...(bankReference && { bankReference }),
          }),
        ],
  };
}
