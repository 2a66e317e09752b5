import type { ImportStart } from '../../shared/imports/import-schemas.ts';
import type { ImportKindName } from '../../shared/imports/imports.ts';
import type { Caller } from '../orgs/org.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { type Reading, readImport, refusalOf } from './read-import.ts';
import { beginWork, BUSY, getImport, newImport } from './records.ts';
import { storeReading } from './store-reading.ts';
import { type Import, Imports } from './tables.ts';
import { carryOn, recordFailure, withImportLock } from './work-on-imports.ts';

interface Request extends Omit<ImportStart, 'id'> {
  kind: ImportKindName;
  name: string;
  bytes: Buffer;
}

/** Reads and stores a file in this process. There is no record where it is refused, or holds nothing new. */
export async function importNow(
  app: App,
  caller: Caller,
  request: Request,
  onProgress?: (done: number, total: number) => void,
): Promise<{ reading: Reading; record: Import | null }> {
  const { org } = caller;
  const { kind, name, choices, activate: activates, skipErrors: skipsErrors } = request;
  const outcome = await withImportLock(app, org, async () => {
    await carryOn(app, org);
    const reading = await readImport(app, org, request);
    if (refusalOf(reading, skipsErrors) || reading.fresh.length === 0) return { reading, record: null };

    const draft = { ...newImport(app, caller, kind, name), choices, activates, skipsErrors };
    await inTransaction(app, async (tx) => {
      await insertRows(tx.db, Imports, [draft]);
      await beginWork(tx, draft, { status: 'importing' });
    });
    const job = { org, record: { ...draft, status: 'importing' as const } };
    await storeReading(app, job, reading, (done) => onProgress?.(done, reading.fresh.length)).catch(
      (error: unknown) => recordFailure(app, job, error),
    );
    return { reading, record: await getImport(app, caller, draft.id) };
  });
  if (!outcome) throw new AppError('conflict', BUSY);
  return outcome;
}
