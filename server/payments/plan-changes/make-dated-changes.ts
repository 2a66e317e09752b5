import { holdReason } from '../../orgs/installation/hold.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { PLAN_IS_OPEN } from '../../plans/standing.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { newId } from '../../platform/ids.ts';
import { changeContextOf } from './change-decision.ts';
import { decideChange } from './decide-change.ts';
import { storeChange } from './store-change.ts';
import { whyCannotChange } from './why-cannot-change.ts';

/**
 * Cancels the gifts whose cancellation date has come, and resumes the plans whose pause has ended. This runs before the
 * day's charges, so an installment due on the day that a pause ends is charged on that day.
 */
export async function makeDatedChanges(app: App, org: Organization): Promise<void> {
  const today = todayAt(app, org);
  const due = await query<{ id: string }>(
    app.db,
    sql`select id from payment_plans where org_id = ${org.id} and paused_until <= ${today} and not is_mirrored
        union select id from payment_plans p where org_id = ${org.id} and cancel_on <= ${today} and not is_mirrored and ${PLAN_IS_OPEN}`,
  );
  if (due.length === 0 || (await holdReason(app))) return;

  for (const { id } of due) {
    await inTransaction(app, async (tx) => {
      const before = await lockLedger(tx, org.id, id, 'all');
      const { pausedUntil, cancelOn, currency } = before.plan;
      const [type, day] =
        cancelOn && cancelOn <= today ? (['cancel', cancelOn] as const) : (['resume', pausedUntil] as const);
      if (!day || day > today || whyCannotChange(type, before, tx)) return;

      const change = { type };
      // Decide as of the date set for the change, so that a late run still produces the schedule that the payer was
      // sent.
      const decision = decideChange(before, change, { ...changeContextOf(tx, org, currency), today: day });
      await storeChange(
        tx,
        { change, before, decision },
        { org, actor: { type: 'system' }, changeId: newId(), notifyPayer: true },
      );
    });
  }
}
