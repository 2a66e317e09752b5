import type { AuditAction } from '../../../shared/orgs/audit-actions.ts';
import type { PortalPlan } from '../../../shared/payer/portal-schemas.ts';
import { describeChange } from '../../../shared/payments/describe-change.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import type { AuditDetails } from '../../orgs/audit/audit-details.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Plan } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';

/** The audit entries that a payer is shown, and their wording. It includes no names or notes of staff. */
const WORDING: Partial<Record<AuditAction, (amount: string, to: unknown) => string | undefined>> = {
  'plan.created': () => 'Started.',
  'plan.authorization_accepted': () => 'You authorized the payments.',
  'plan.method_replaced': () => 'The payment method was set.',
  'plan.status_changed': (_, to) =>
    ({
      active: 'Running again.',
      paused: 'Paused.',
      failed: 'Stopped until you update it.',
      completed: 'Completed.',
      canceled: 'Canceled.',
    })[String(to)],
  'installment.charged': (amount) => `${amount} was paid.`,
  'contribution.recorded': (amount) => `${amount} was paid.`,
  'installment.failed': (amount) => `A payment of ${amount} did not go through.`,
  'plan.failure_reported': (amount) => `A payment of ${amount} did not go through.`,
  'contribution.refunded': (amount) => `${amount} was refunded.`,
  'contribution.reversed': (amount) => `${amount} was taken back by the bank.`,
};

/** Returns each plan's history as its payer sees it, by plan id, with the newest entry first. */
export async function planHistoriesOf(
  { db }: App,
  org: Organization,
  plans: Plan[],
): Promise<Map<string, PortalPlan['history']>> {
  // A payment has an audit entry for each installment that it paid, so keep one entry for each action and attempt.
  const entries = await query<{
    id: string;
    planId: string | null;
    at: Date;
    action: AuditAction;
    details: AuditDetails;
  }>(
    db,
    sql`select * from (
          select distinct on (a.action, coalesce(a.details ->> 'attemptId', a.id::text))
            a.id, a.payment_plan_id as plan_id, a.created_at as at, a.action, a.details
          from audit_log a where a.org_id = ${org.id} and a.payment_plan_id = any (${plans.map(({ id }) => id)})) entry
        order by at desc, id desc`,
  );

  return new Map(
    plans.map((plan) => {
      const formats = formatsOf(org.locale, plan.currency);
      const history = entries
        .filter(({ planId }) => planId === plan.id)
        .flatMap(({ id, at, action, details }) => {
          const { change, amountCents = 0, from, to } = details;
          const text =
            change && action !== 'plan.change_proposed'
              ? describeChange(change, formats, plan.kind)
              : WORDING[action]?.(
                  formats.money(Math.abs(amountCents)),
                  from === 'pending' && to === 'active' ? null : to,
                );
          return text ? [{ id, at, text }] : [];
        });
      return [plan.id, history];
    }),
  );
}
