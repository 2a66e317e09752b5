import pMap from 'p-map';
import { recordAudit } from '../orgs/audit/audit-log.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { forgetFile } from './files.ts';
import type { Entry, ImportKind, Job } from './kind.ts';
import { KINDS } from './kinds.ts';
import type { Reading } from './read-import.ts';
import { countProgress, saveImport } from './records.ts';
import { ImportedRows } from './tables.ts';

const BATCH_WEIGHT = 6000;
const BATCHES_AT_ONCE = 3;

function splitByWeight(kind: ImportKind, entries: Entry<unknown>[]): Entry<unknown>[][] {
  const batches: Entry<unknown>[][] = [];
  let weight = BATCH_WEIGHT;
  for (const entry of entries) {
    if (weight >= BATCH_WEIGHT) {
      batches.push([]);
      weight = 0;
    }
    weight += kind.weightOf(entry.row);
    batches.at(-1)?.push(entry);
  }
  return batches;
}

/** Query plans made for empty tables would have each row's foreign keys checked by reading a whole table. */
async function refreshStatistics({ db }: App): Promise<void> {
  await query(
    db,
    sql`analyze (skip_locked) people (org_id, import_id), payment_methods (org_id, gateway_account_id, import_id),
          payment_plans (org_id, import_id, status), payment_plan_installments (org_id, payment_plan_id),
          contributions (org_id, import_id), imported_rows (org_id, import_id)`,
  );
}

/**
 * In short transactions, so that no checkout waits for it. Each stores its rows with their keys, so whoever reads the
 * file again after a crash finds only what is left.
 */
export async function storeReading(
  app: App,
  job: Job,
  { layout, fresh, counts }: Reading,
  onProgress?: (done: number) => void,
): Promise<void> {
  const { record } = job;
  const { id, orgId, addedCount, actor } = record;
  const kind = KINDS[record.kind];
  await saveImport(app, record, {
    formatName: layout.format?.name ?? null,
    layoutDigest: layout.digest,
    choices: { ...record.choices, columns: layout.byHand },
    knownCount: counts.known - addedCount,
    leftOutCount: counts.skipped + counts.faulty,
    doneCount: addedCount,
    toDoCount: addedCount + fresh.length,
    activatedAt: record.activates && kind.outlook ? record.createdAt : null,
  });

  const batches = splitByWeight(kind, fresh);
  const failures: unknown[] = [];
  let done = 0;
  const storeBatch = async (batch: Entry<unknown>[], place: number): Promise<void> => {
    if (app.stopping.aborted || failures.length > 0) return;
    const entries = (await kind.prepare?.(app, job, batch)) ?? batch;
    await inTransaction(app, async (tx) => {
      const stored = await kind.store(tx, job, entries);
      const rows = stored.map((each) => ({
        orgId,
        importId: id,
        gatewayPaymentId: null,
        awaitsActivation: false,
        ...each,
      }));
      await insertRows(tx.db, ImportedRows, rows);
      await countProgress(tx, record, batch.length, rows.length, batch.length - rows.length);
    });
    done += batch.length;
    onProgress?.(done);
    if (batches.length > 2 && (place === 0 || place === 16)) await refreshStatistics(app);
  };
  // A failure waits for the other batches, so that nothing is stored after the import has been marked as stopped.
  await pMap(
    batches,
    (batch, place) => storeBatch(batch, place).catch((error: unknown) => failures.push(error)),
    {
      concurrency: BATCHES_AT_ONCE,
    },
  );
  if (failures.length > 0) throw failures[0];
  if (done < fresh.length) return;
  if (kind.finish && !(await kind.finish(app, job))) return;

  // In full, since the pages and the next charge run would be planned as if these rows were not there.
  if (batches.length > 2)
    await query(
      app.db,
      sql`analyze people, payment_methods, payment_plans, payment_plan_installments, contributions, imported_rows`,
    );
  await inTransaction(app, async (tx) => {
    await saveImport(tx, record, { status: 'imported' });
    await forgetFile(tx, record);
    await kind.afterwards?.(tx, job);
    const details = { kind: record.kind, isActivated: record.activates };
    await recordAudit(tx, [{ orgId, actor, action: 'import.committed', subjectId: id, details }]);
  });
}
