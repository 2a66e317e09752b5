import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { addDays, type CalendarDate } from '../../../shared/platform/calendar.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { planEmail } from '../../plans/plan-email.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { notifyPayers } from './notify-payers.ts';

const WARNING_DAYS = 30;

/**
 * Warns a payer whose card will expire before their plan ends, once for each plan, card and expiry date. Returns how
 * many warnings were queued.
 */
export async function warnOfExpiringCards(app: App, org: Organization): Promise<number> {
  const due = await query<{ id: string; methodId: string; lastDay: CalendarDate; event: string }>(
    app.db,
    sql`select p.id, m.id as method_id, card.last_day, once.event
        from payment_methods m join payment_plans p on p.payment_method_id = m.id,
             lateral (select (make_date(m.exp_year, m.exp_month, 1) + interval '1 month - 1 day')::date as last_day) card,
             lateral (select concat_ws(':', p.id, m.id, m.exp_year, m.exp_month) as event) once
        where m.org_id = ${org.id} and card.last_day <= ${addDays(todayAt(app, org), WARNING_DAYS)} and p.status = 'active'
          and exists (select from payment_plan_installments where payment_plan_id = p.id and status = 'scheduled' and due_date > card.last_day)
          and not exists (select from emails where org_id = ${org.id} and dedupe_key = 'card_expiring:' || once.event)`,
  );
  const cards = new Map(due.map((card) => [card.id, card]));
  return notifyPayers(app, org, [...cards.keys()], (ledger, method) => {
    const card = cards.get(ledger.plan.id);
    if (!card || method?.id !== card.methodId) return { ledger, emails: [] };
    return {
      ledger,
      emails: [
        planEmail(ledger.plan, card.event, {
          kind: 'card_expiring',
          methodDescription: describeMethod(method),
          lastDay: card.lastDay,
        }),
      ],
    };
  });
}
