import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Caller } from '../orgs/org.ts';
import { deleteUnusedMethods, deleteUnusedPeople } from '../people/delete-unused.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { changeInBatches } from '../platform/database/in-batches.ts';
import { query, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import { wake } from '../platform/queue.ts';
import type { Job } from './kind.ts';
import { KINDS } from './kinds.ts';
import { beginWork, countProgress, getImport, saveImport } from './records.ts';
import { ImportedRows } from './tables.ts';
import { counted } from './wording.ts';

export async function whyNoUndo(app: App, job: Job): Promise<string | null> {
  const { status, kind } = job.record;
  if (!KINDS[kind].undo) return 'This kind of import cannot be undone.';
  if (status === 'undone') return 'It has been undone already.';
  if (status !== 'imported' && status !== 'stopped') return 'It has not finished.';
  return (await KINDS[kind].whyNoUndo?.(app, job)) ?? null;
}

export function undoImport(app: App, caller: Caller, id: string): Promise<void> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const record = await getImport(tx, caller, id);
    const reason = await whyNoUndo(tx, { org, record });
    if (reason) throw new AppError('conflict', `This import cannot be undone. ${reason}`);
    const toDoCount = await tx.db.count(ImportedRows, { orgId: org.id, importId: id });
    await beginWork(tx, record, { status: 'undoing', actor, toDoCount });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'import.undone', subjectId: id, details: { kind: record.kind } },
    ]);
    await wake(tx, 'work_on_imports', org.id);
  });
}

export async function undoRows(app: App, job: Job): Promise<void> {
  const { record } = job;
  const own = sql`org_id = ${record.orgId} and import_id = ${record.id}`;
  let isWhole = await changeInBatches(
    app,
    sql`select subject_id as id from imported_rows where ${own}`,
    async (tx, ids) => {
      const undone = (await KINDS[record.kind].undo?.(tx, job, ids)) ?? [];
      await query(tx.db, sql`delete from imported_rows where ${own} and subject_id = any (${undone})`);
      await countProgress(tx, record, undone.length);
    },
  );
  isWhole &&= await changeInBatches(app, sql`select id from payment_methods where ${own}`, (tx, ids) =>
    deleteUnusedMethods(tx, record.orgId, ids),
  );
  isWhole &&= await changeInBatches(app, sql`select id from people where ${own}`, (tx, ids) =>
    deleteUnusedPeople(tx, record.orgId, ids),
  );
  if (!isWhole) return;
  const kept = await app.db.count(ImportedRows, { orgId: record.orgId, importId: record.id });
  const lastError =
    kept > 0
      ? `${counted(kept, 'row was', 'rows were')} kept, because of a payment here, at your provider or on a bank statement.`
      : null;
  await saveImport(app, record, { status: 'undone', lastError });
}
