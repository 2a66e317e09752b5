import { WORKING_STATUSES } from '../../shared/imports/imports.ts';
import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Organization } from '../orgs/tables.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { withTightHeap } from '../platform/tight-heap.ts';
import { activatePlans } from './activate-import.ts';
import { forgetFile, loadFile } from './files.ts';
import type { Job } from './kind.ts';
import { KINDS } from './kinds.ts';
import { oneAtATime } from './one-at-a-time.ts';
import { readImport, refusalOf } from './read-import.ts';
import { saveImport } from './records.ts';
import { storeReading } from './store-reading.ts';
import { Imports } from './tables.ts';
import { undoRows } from './undo-import.ts';

const UNEXPECTED = 'Something went wrong on our side.';

/** Null if another process is at this organization's imports. The lock goes with its connection, so a crash frees it. */
export async function withImportLock<Result>(
  { pool }: App,
  org: Organization,
  work: () => Promise<Result>,
): Promise<Result | null> {
  const client = await pool.connect();
  // A lost connection must not end the process. The work's own statements fail with it.
  client.on('error', () => undefined);
  try {
    const { rows } = await client.query<{ got: boolean }>(
      'select pg_try_advisory_lock(hashtext($1)) as got',
      [`imports ${org.id}`],
    );
    return rows[0]?.got ? await withTightHeap(work) : null;
  } finally {
    await client.query('select pg_advisory_unlock_all()').catch(() => undefined);
    client.release(true);
  }
}

export async function workOnImports(app: App, org: Organization): Promise<void> {
  await withImportLock(app, org, () => carryOn(app, org));
}

/** Takes up whichever import is at work, from wherever it had got to. For the holder of the lock. */
export async function carryOn(app: App, org: Organization): Promise<void> {
  const record = await app.db.findOne(Imports, { orgId: org.id, status: { $in: WORKING_STATUSES } });
  if (!record) return;
  const job = { org, record };
  const work = { activating: activatePlans, undoing: undoRows }[record.status as string] ?? importFile;
  await work(app, job).catch((error: unknown) => recordFailure(app, job, error));
}

async function importFile(app: App, job: Job): Promise<void> {
  const { kind, choices, skipsErrors } = job.record;
  const reading = await oneAtATime(async () =>
    readImport(app, job.org, { kind, choices, bytes: await loadFile(app, job.record) }),
  );
  const refusal = refusalOf(reading, skipsErrors);
  if (refusal) throw new AppError('invalid', refusal);
  await storeReading(app, job, reading);
}

export async function recordFailure(app: App, job: Job, error: unknown): Promise<void> {
  const { record } = job;
  const { id, orgId, actor, kind } = record;
  if (error instanceof AppError && error.code === 'rate_limited') return;
  if (!(error instanceof AppError)) app.log.error({ err: error, importId: id }, 'An import failed');
  const lastError = error instanceof AppError ? error.message : UNEXPECTED;
  await inTransaction(app, async (tx) => {
    if (record.status !== 'importing') return saveImport(tx, record, { status: 'imported', lastError });
    const { addedCount } = await tx.db.findOneOrFail(Imports, { orgId, id });
    if (addedCount === 0) return saveImport(tx, record, { status: 'draft', lastError });
    await saveImport(tx, record, { status: 'stopped', lastError });
    await forgetFile(tx, record);
    await KINDS[kind].afterwards?.(tx, job);
    await recordAudit(tx, [{ orgId, actor, action: 'import.stopped', subjectId: id, details: { kind } }]);
  });
}
