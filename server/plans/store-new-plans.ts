import type { ScheduledInstallment } from '../../shared/plans/build-schedule.ts';
import { publishEvents } from '../notifications/events/publish-events.ts';
import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newIds } from '../platform/ids.ts';
import type { Ledger } from './ledger.ts';
import { planEvent } from './plan-events.ts';
import { type Plan, Plans, Installments } from './tables.ts';

/** A new plan whose installments are all unpaid and untried, so that they can be stored from its schedule alone. */
interface ScheduledPlan {
  plan: Plan;
  schedule: ScheduledInstallment[];
}

/**
 * Inserts plans with their installments in a fixed number of statements. Every new plan is stored through this
 * function. The plans of one call must have the same organization and creation time. With `publishesEvents`, a
 * `plan.created` event is published for each.
 */
export async function storeNewPlans(
  tx: Transaction,
  newPlans: (Ledger | ScheduledPlan)[],
  { publishesEvents }: { publishesEvents: boolean },
): Promise<void> {
  const plans = newPlans.map(({ plan }) => plan);
  await insertRows(tx.db, Plans, plans);
  await insertRows(
    tx.db,
    Installments,
    newPlans.flatMap((each) => ('installments' in each ? each.installments : [])),
  );
  await insertSchedules(
    tx,
    newPlans.filter((each) => 'schedule' in each),
  );
  if (publishesEvents)
    await publishEvents(
      tx,
      plans.map((plan) => planEvent('plan.created', plan)),
    );
}

/** Sends only the columns that differ between installments, since an import can have a million of them. */
async function insertSchedules({ db }: Transaction, newPlans: ScheduledPlan[]): Promise<void> {
  if (!newPlans[0]) return;
  const { orgId, createdAt } = newPlans[0].plan;
  const lines = newPlans.flatMap(({ schedule }) => schedule);
  await query(
    db,
    sql`insert into payment_plan_installments (org_id, created_at, updated_at, id, payment_plan_id, installment_number, amount_cents, due_date)
        select ${orgId}, ${createdAt}, ${createdAt}, * from unnest(
          ${listOf(newIds(lines.length))}::uuid[], ${listOf(newPlans.flatMap(({ plan, schedule }) => schedule.map(() => plan.id)))}::uuid[],
          ${listOf(lines.map((line) => line.installmentNumber))}::int[], ${listOf(lines.map((line) => line.amountCents))}::int[],
          ${listOf(lines.map((line) => line.dueDate))}::date[])`,
  );
}

/**
 * Formats ids, numbers or dates as one PostgreSQL array literal, because these values need none of the driver's
 * escaping.
 */
function listOf(values: (string | number)[]): string {
  return `{${values.join()}}`;
}
