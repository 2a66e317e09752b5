import { LockMode } from '@mikro-orm/postgresql';
import type { App, Transaction } from '../platform/app.ts';
import { updateRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { type Ledger, withNextChargeDate } from './ledger.ts';
import { Installments, type Plan, Plans } from './tables.ts';

export type Ledgers = Map<string, Ledger>;

export async function readLedgers({ db }: App, orgId: string, plans: Plan[]): Promise<Ledgers> {
  const ledgers: Ledgers = new Map(plans.map((plan) => [plan.id, { plan, installments: [] }]));
  const unpaid = await db.find(
    Installments,
    {
      orgId,
      paymentPlanId: { $in: [...ledgers.keys()] },
      status: { $in: ['scheduled', 'processing', 'failed'] },
    },
    { orderBy: { installmentNumber: 'asc' } },
  );
  for (const installment of unpaid) ledgers.get(installment.paymentPlanId)?.installments.push(installment);
  return ledgers;
}

/** The plan's row is the lock for its installments and attempts too. Taking them in order of id rules out deadlock. */
export async function lockLedgers(tx: Transaction, orgId: string, planIds: string[]): Promise<Ledgers> {
  if (planIds.length === 0) return new Map();
  const plans = await tx.db.find(
    Plans,
    { orgId, id: { $in: planIds } },
    { orderBy: { id: 'asc' }, lockMode: LockMode.PESSIMISTIC_WRITE },
  );
  return readLedgers(tx, orgId, plans);
}

export async function lockLedger(tx: Transaction, orgId: string, planId: string): Promise<Ledger> {
  const ledger = (await lockLedgers(tx, orgId, [planId])).get(planId);
  if (!ledger) throw new AppError('not_found', 'That plan does not exist.');
  return ledger;
}

/** Writes the rows of `after` that are not those of `before`, and keeps each plan's next charge date true. */
export async function storeLedgers(
  tx: Transaction,
  before: Iterable<Ledger>,
  after: Iterable<Ledger>,
): Promise<void> {
  const stored = new Set<object>([...before].flatMap(({ plan, installments }) => [plan, ...installments]));
  const ledgers = [...after].map(withNextChargeDate);
  const updatedAt = tx.clock.now();
  const changed = <Row extends object>(rows: Row[]): Row[] =>
    rows.filter((row) => !stored.has(row)).map((row) => ({ ...row, updatedAt }));

  await updateRows(tx.db, Installments, changed(ledgers.flatMap(({ installments }) => installments)));
  await updateRows(tx.db, Plans, changed(ledgers.map(({ plan }) => plan)));
}
