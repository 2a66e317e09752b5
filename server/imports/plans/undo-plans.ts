import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { changeContextOf } from '../../payments/plan-changes/change-decision.ts';
import { decideChange } from '../../payments/plan-changes/decide-change.ts';
import { unlinkSubscriptions } from '../../payments/subscriptions/imported-plans.ts';
import { deleteUnusedPlans } from '../../plans/delete-unused-plans.ts';
import { changePlan } from '../../plans/ledger.ts';
import { lockLedgers, storeLedgers } from '../../plans/ledger-store.ts';
import { auditOfLedgerChange } from '../../plans/plan-audit.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';
import type { Job } from '../kind.ts';
import { counted } from '../wording.ts';

const HAS_MONEY = sql`(p.is_mirrored or exists (select from contributions where payment_plan_id = p.id)
  or exists (select from payment_attempts where payment_plan_id = p.id and is_open))`;

export async function whyPlansStay({ db }: App, { org, record }: Job): Promise<string | null> {
  const { count } = await queryOne<{ count: number }>(
    db,
    sql`select count(*) from payment_plans p where org_id = ${org.id} and import_id = ${record.id} and ${HAS_MONEY}`,
  );
  return count > 0
    ? `${counted(count, 'of its plans has', 'of its plans have')} a payment, made or on its way. Cancel plans from their list instead.`
    : null;
}

/** A plan with no history of its own goes without trace. Any other is canceled, since its history is permanent. */
export async function undoPlans(tx: Transaction, { org, record }: Job, planIds: string[]): Promise<string[]> {
  const these = sql`payment_plans p where org_id = ${org.id} and id = any (${planIds})`;
  await query(tx.db, sql`select from ${these} order by id for update`);
  const ids = (await query<{ id: string }>(tx.db, sql`select id from ${these} and not ${HAS_MONEY}`)).map(
    ({ id }) => id,
  );
  await unlinkSubscriptions(tx, org.id, ids);
  const deleted = new Set(await deleteUnusedPlans(tx, org.id, ids));

  const kept = await lockLedgers(
    tx,
    org.id,
    ids.filter((id) => !deleted.has(id)),
    'all',
  );
  const running = [...kept.values()].filter(
    ({ plan }) => plan.status !== 'canceled' && plan.status !== 'completed',
  );
  const circumstances = changeContextOf(tx, org, org.currency);
  const changes = running.map((before) => {
    const { ledger } = decideChange(before, { type: 'cancel', on: circumstances.today }, circumstances);
    return { before, after: changePlan(ledger, { cancelReason: 'Its import was undone.' }) };
  });
  await storeLedgers(
    tx,
    running,
    changes.map(({ after }) => after),
  );
  await recordAudit(
    tx,
    changes.flatMap(({ before, after }) => auditOfLedgerChange(record.actor, before, after)),
  );
  return ids;
}
