import type { ImportOutlook } from '../../shared/imports/import-schemas.ts';
import { billingDate, type Cadence, firstPeriodAfter } from '../../shared/plans/cadence.ts';
import { addDays, type CalendarDate } from '../../shared/platform/calendar.ts';
import { recordAudit } from '../orgs/audit/audit-log.ts';
import { type Caller, todayAt } from '../orgs/org.ts';
import { changeContextOf } from '../payments/plan-changes/change-decision.ts';
import { decideChange } from '../payments/plan-changes/decide-change.ts';
import type { Ledger } from '../plans/ledger.ts';
import { lockLedgers, storeLedgers } from '../plans/ledger-store.ts';
import { auditOfLedgerChange } from '../plans/plan-audit.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { changeInBatches } from '../platform/database/in-batches.ts';
import { query, sql, type Sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import { wake } from '../platform/queue.ts';
import { visitInTurns } from '../platform/visit-in-turns.ts';
import type { Job } from './kind.ts';
import { KINDS } from './kinds.ts';
import { describeOutlook, type FirstPayment } from './plans/describe-outlook.ts';
import { beginWork, countProgress, getImport, saveImport } from './records.ts';

/** A plan that was paused in the old system, or that anyone has resumed since, is no longer the import's to start. */
function waitingPlans({ record }: Job): Sql {
  return sql`imported_rows r join payment_plans p on p.id = r.subject_id
    where r.org_id = ${record.orgId} and r.import_id = ${record.id} and r.awaits_activation
      and p.status = 'paused' and not p.is_mirrored and p.paused_until is null
      and not exists (select from plan_changes where payment_plan_id = p.id and change ->> 'type' in ('pause', 'resume'))`;
}

/** What `activatePlans` would do today, or null if no plan waits for it. */
export async function activationOutlook(app: App, job: Job): Promise<ImportOutlook | null> {
  const { org, record } = job;
  if (record.status !== 'imported' && record.status !== 'stopped') return null;
  const groups = await query<FirstPayment & Cadence & { endDate: CalendarDate | null }>(
    app.db,
    sql`select collection, currency, frequency, interval_count, anchor_date, end_date, next.due_date as date,
               count(*), sum(next.owed_cents) as amount_cents
        from (select p.* from ${waitingPlans(job)}) p, lateral (
          select due_date, amount_cents - paid_amount_cents - forgiven_amount_cents as owed_cents
          -- Keeps the planner on the plan's own index, whatever it knows of rows that are so new.
          from (select * from payment_plan_installments where payment_plan_id = p.id offset 0) its
          where status in ('scheduled', 'failed') order by due_date, installment_number limit 1
        ) next
        group by 1, 2, 3, 4, 5, 6, 7`,
  );
  if (groups.length === 0) return null;
  const today = todayAt(app, org);
  const yesterday = addDays(today, -1);
  const payments: FirstPayment[] = [];
  await visitInTurns(groups, (group) => {
    const isMissed = group.date < today;
    const date = isMissed ? billingDate(group, firstPeriodAfter(group, yesterday)) : group.date;
    payments.push({ ...group, date, isMissed, hasEnded: date > (group.endDate ?? date) });
  });
  return describeOutlook(
    { org, today, providers: app.providers },
    payments,
    'Nothing is charged for a date that passed during the pause: a fixed total moves later, and a recurring gift skips it.',
  );
}

export function activateImport(app: App, caller: Caller, id: string): Promise<void> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const record = await getImport(tx, caller, id);
    const outlook = await activationOutlook(tx, { org, record });
    if (!outlook) throw new AppError('conflict', 'No plan of this import is waiting to be activated.');
    await beginWork(tx, record, { status: 'activating', actor, toDoCount: outlook.planCount });
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'import.activated', subjectId: id }]);
    await wake(tx, 'work_on_imports', org.id);
  });
}

/** Resumes each as staff would, but with no e-mail. */
export async function activatePlans(app: App, job: Job): Promise<void> {
  const { org, record } = job;
  const isWhole = await changeInBatches(
    app,
    sql`select r.subject_id as id from ${waitingPlans(job)}`,
    async (tx, ids) => {
      const before = [...(await lockLedgers(tx, org.id, ids, 'all')).values()].filter(
        ({ plan }) => plan.status === 'paused',
      );
      const circumstances = changeContextOf(tx, org, org.currency);
      const changes: [Ledger, Ledger][] = [];
      await visitInTurns(before, (ledger) =>
        changes.push([ledger, decideChange(ledger, { type: 'resume' }, circumstances).ledger]),
      );
      await storeLedgers(
        tx,
        before,
        changes.map(([, after]) => after),
      );
      await recordAudit(
        tx,
        changes.flatMap((change) => auditOfLedgerChange(record.actor, ...change)),
      );
      await query(
        tx.db,
        sql`update imported_rows set awaits_activation = false where org_id = ${org.id} and import_id = ${record.id} and subject_id = any (${ids})`,
      );
      await countProgress(tx, record, ids.length);
    },
  );
  if (!isWhole) return;
  await inTransaction(app, async (tx) => {
    await saveImport(tx, record, { status: 'imported', activatedAt: tx.clock.now() });
    await KINDS[record.kind].afterwards?.(tx, job);
  });
}
