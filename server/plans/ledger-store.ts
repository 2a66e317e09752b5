import { publishEvents } from '../notifications/events/publish-events.ts';
import type { App, Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows, updateRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { type Ledger, withNextChargeDate, withoutWaitingIfCanceled } from './ledger.ts';
import { ledgerEvents } from './plan-events.ts';
import { type Installment, Installments, type Plan, Plans } from './tables.ts';

/** Ledgers by plan id. */
export type Ledgers = Map<string, Ledger>;

/**
 * Which installments to read. Collecting needs only the unpaid ones, while refunds and reversals need the paid ones
 * too.
 */
type Extent = 'unpaid' | 'all';

export async function readLedgers(
  { db }: App,
  orgId: string,
  plans: Plan[],
  extent: Extent = 'unpaid',
): Promise<Ledgers> {
  const ledgers: Ledgers = new Map(plans.map((plan) => [plan.id, { plan, installments: [] }]));
  const installments = await query<Installment>(
    db,
    sql`select * from payment_plan_installments
        where org_id = ${orgId} and payment_plan_id = any (${[...ledgers.keys()]})
          and (${extent === 'all'} or status in ('scheduled', 'processing', 'failed'))
        order by installment_number`,
  );
  for (const installment of installments)
    ledgers.get(installment.paymentPlanId)?.installments.push(installment);
  return ledgers;
}

/**
 * Locks plans and reads their ledgers. The lock on a plan's row also guards its installments and attempts. Locking in
 * order of id avoids deadlock, and `for no key update` lets other transactions still insert rows that refer to the
 * plan.
 */
export async function lockLedgers(
  tx: Transaction,
  orgId: string,
  planIds: string[],
  extent?: Extent,
): Promise<Ledgers> {
  if (planIds.length === 0) return new Map();
  const plans = await query<Plan>(
    tx.db,
    sql`select * from payment_plans where org_id = ${orgId} and id = any (${planIds}) order by id for no key update`,
  );
  return readLedgers(tx, orgId, plans, extent);
}

export async function lockLedger(
  tx: Transaction,
  orgId: string,
  planId: string,
  extent?: Extent,
): Promise<Ledger> {
  const ledger = (await lockLedgers(tx, orgId, [planId], extent)).get(planId);
  if (!ledger) throw new AppError('not_found', 'That plan does not exist.');
  return ledger;
}

/**
 * Writes the rows that differ between `before` and `after`, updates each plan's next charge date, and publishes events
 * for the changes.
 */
export async function storeLedgers(
  tx: Transaction,
  before: Iterable<Ledger>,
  after: Iterable<Ledger>,
): Promise<void> {
  const earlier = [...before];
  const stored = new Map(
    earlier.flatMap(({ plan, installments }) => [plan, ...installments]).map((row) => [row.id, row]),
  );
  const ledgers = [...after].map(withoutWaitingIfCanceled).map(withNextChargeDate);
  const updatedAt = tx.clock.now();
  const changed = <Row extends Plan | Installment>(rows: Row[]): Row[] =>
    rows.filter((row) => stored.get(row.id) !== row).map((row) => ({ ...row, updatedAt }));

  const installments = changed(ledgers.flatMap((ledger) => ledger.installments));
  await insertRows(
    tx.db,
    Installments,
    installments.filter(({ id }) => !stored.has(id)).map((row) => ({ ...row, createdAt: updatedAt })),
  );
  await updateRows(
    tx.db,
    Installments,
    installments.filter(({ id }) => stored.has(id)),
  );
  const byPlan = new Map(earlier.map((ledger) => [ledger.plan.id, ledger]));
  await updateRows(tx.db, Plans, changedColumns(changed(ledgers.map(({ plan }) => plan)), byPlan));

  await publishEvents(
    tx,
    ledgers.flatMap((ledger) => ledgerEvents(byPlan.get(ledger.plan.id) ?? ledger, ledger)),
  );
}

/**
 * Keeps only the columns that changed. A plan has some sixty columns, one of which holds its whole schedule, and a
 * payment changes two.
 */
function changedColumns(plans: Plan[], before: Ledgers): (Partial<Plan> & Pick<Plan, 'id' | 'orgId'>)[] {
  // Always write the next charge date. It is computed while storing, so a caller that stores twice has a stale one in
  // `before`.
  const keys = new Set<keyof Plan>(['nextChargeDate']);
  for (const plan of plans) {
    const was = before.get(plan.id)?.plan;
    for (const key of Object.keys(plan) as (keyof Plan)[]) if (plan[key] !== was?.[key]) keys.add(key);
  }
  return plans.map((plan) => ({
    id: plan.id,
    orgId: plan.orgId,
    ...Object.fromEntries([...keys].map((key) => [key, plan[key]])),
  }));
}
