import type { ScheduledInstallment } from '../../shared/plans/build-schedule.ts';
import { publishEvents } from '../notifications/events/publish-events.ts';
import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newIds } from '../platform/ids.ts';
import type { Ledger } from './ledger.ts';
import { planEvent } from './plan-events.ts';
import { type Plan, Plans, Installments } from './tables.ts';

/** A plan none of whose installments has been touched, so that its schedule says all there is to store of them. */
interface ScheduledPlan {
  plan: Plan;
  schedule: ScheduledInstallment[];
}

/**
 * Every plan is first stored here, with its installments, in a fixed number of statements. The plans of one call are
 * one organization's, made at one time. With `publishesEvents`, each is announced as `plan.created`.
 */
export async function storeNewPlans(
  tx: Transaction,
  made: (Ledger | ScheduledPlan)[],
  { publishesEvents }: { publishesEvents: boolean },
): Promise<void> {
  const plans = made.map(({ plan }) => plan);
  await insertRows(tx.db, Plans, plans);
  await insertRows(
    tx.db,
    Installments,
    made.flatMap((each) => ('installments' in each ? each.installments : [])),
  );
  await insertSchedules(
    tx,
    made.filter((each) => 'schedule' in each),
  );
  if (publishesEvents)
    await publishEvents(
      tx,
      plans.map((plan) => planEvent('plan.created', plan)),
    );
}

/** Sends only the columns that differ between installments, since an import can have a million of them. */
async function insertSchedules({ db }: Transaction, made: ScheduledPlan[]): Promise<void> {
  if (!made[0]) return;
  const { orgId, createdAt } = made[0].plan;
  const lines = made.flatMap(({ schedule }) => schedule);
  await query(
    db,
    sql`insert into payment_plan_installments (org_id, created_at, updated_at, id, payment_plan_id, installment_number, amount_cents, due_date)
        select ${orgId}, ${createdAt}, ${createdAt}, * from unnest(
          ${listOf(newIds(lines.length))}::uuid[], ${listOf(made.flatMap(({ plan, schedule }) => schedule.map(() => plan.id)))}::uuid[],
          ${listOf(lines.map((line) => line.installmentNumber))}::int[], ${listOf(lines.map((line) => line.amountCents))}::int[],
          ${listOf(lines.map((line) => line.dueDate))}::date[])`,
  );
}

/** One bound value, for ids, numbers and dates: they need none of the driver's escaping. */
function listOf(values: (string | number)[]): string {
  return `{${values.join()}}`;
}
