import type { ImportPreview, ImportStart } from '../../shared/imports/import-schemas.ts';
import { IMPORT_LIMITS, type ImportKindName } from '../../shared/imports/imports.ts';
import type { Caller } from '../orgs/org.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { wake } from '../platform/queue.ts';
import { describeReading } from './describe-reading.ts';
import { loadFile, storeFile } from './files.ts';
import { assertMayImport, KINDS } from './kinds.ts';
import { oneAtATime } from './one-at-a-time.ts';
import { openTable } from './open-table.ts';
import { readImport } from './read-import.ts';
import { beginWork, getImport, newImport } from './records.ts';
import { type Import, Imports } from './tables.ts';

/** Keeps a file for its preview. One that cannot be read at all is refused here. */
export async function uploadFile(
  app: App,
  caller: Caller,
  { kind, name, bytes }: { kind: ImportKindName; name: string; bytes: Buffer },
): Promise<{ id: string }> {
  assertMayImport(caller, kind);
  await oneAtATime(() => openTable(KINDS[kind], bytes));
  const record = newImport(app, caller, kind, name);
  await inTransaction(app, async (tx) => {
    await insertRows(tx.db, Imports, [record]);
    await storeFile(tx, record, bytes);
    await query(
      tx.db,
      sql`delete from imports where status = 'draft' and id in (
            select id from imports where org_id = ${record.orgId} and status = 'draft' order by id desc offset ${IMPORT_LIMITS.drafts})`,
    );
  });
  return { id: record.id };
}

async function getDraft(app: App, caller: Caller, id: string): Promise<Import> {
  const record = await getImport(app, caller, id);
  if (record.status !== 'draft') throw new AppError('conflict', 'This file has been imported already.');
  return record;
}

export async function previewImport(
  app: App,
  caller: Caller,
  { id, choices }: Pick<ImportStart, 'id' | 'choices'>,
): Promise<ImportPreview> {
  const record = await getDraft(app, caller, id);
  const { kind } = record;
  return oneAtATime(async () =>
    describeReading(
      kind,
      await readImport(app, caller.org, { kind, choices, bytes: await loadFile(app, record) }),
    ),
  );
}

/** A worker reads the file again, and puts the draft back, with the reason, if it cannot be stored after all. */
export function startImport(
  app: App,
  caller: Caller,
  { id, choices, activate, skipErrors }: ImportStart,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    const { actor } = caller;
    await beginWork(tx, await getDraft(tx, caller, id), {
      status: 'importing',
      choices,
      activates: activate,
      skipsErrors: skipErrors,
      actor,
      staffUserId: actor.type === 'staff' ? actor.id : null,
      createdAt: tx.clock.now(),
    });
    await wake(tx, 'work_on_imports', caller.org.id);
  });
}

export async function discardDraft(app: App, caller: Caller, id: string): Promise<void> {
  const { orgId } = await getDraft(app, caller, id);
  await app.db.nativeDelete(Imports, { orgId, id, status: 'draft' });
}
