import { UniqueConstraintViolationException } from '@mikro-orm/postgresql';
import type { ImportKindName, ImportStatus } from '../../shared/imports/imports.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import { newId } from '../platform/ids.ts';
import { assertMayImport } from './kinds.ts';
import { type Import, Imports } from './tables.ts';

export const BUSY = 'Another import is still at work. Try again when it has finished.';

export function newImport(
  { clock }: App,
  { org, actor }: Caller,
  kind: ImportKindName,
  fileName: string,
): Import {
  return {
    id: newId(),
    orgId: org.id,
    kind,
    fileName,
    formatName: null,
    layoutDigest: null,
    choices: {},
    activates: false,
    skipsErrors: false,
    status: 'draft',
    staffUserId: actor.type === 'staff' ? actor.id : null,
    actor,
    addedCount: 0,
    knownCount: 0,
    leftOutCount: 0,
    doneCount: 0,
    toDoCount: 0,
    lastError: null,
    activatedAt: null,
    createdAt: clock.now(),
  };
}

export async function findImport({ db }: App, { org }: Caller, id: string): Promise<Import> {
  const record = await db.findOne(Imports, { orgId: org.id, id });
  if (!record) throw new AppError('not_found', 'That import does not exist. An upload is kept for one day.');
  return record;
}

/** For a caller who may import its kind. */
export async function getImport(app: App, caller: Caller, id: string): Promise<Import> {
  const record = await findImport(app, caller, id);
  assertMayImport(caller, record.kind);
  return record;
}

export async function saveImport(
  { db }: App,
  { id, orgId }: Import,
  changes: Partial<Import>,
): Promise<void> {
  await db.nativeUpdate(Imports, { id, orgId }, changes);
}

/** Sets it to work, unless someone else has changed it meanwhile or another import is at work. */
export async function beginWork(
  { db }: App,
  { id, orgId, status }: Import,
  changes: Partial<Import> & { status: ImportStatus },
): Promise<void> {
  const changed = await db
    .nativeUpdate(Imports, { id, orgId, status }, { doneCount: 0, toDoCount: 0, lastError: null, ...changes })
    .catch((error: unknown) => {
      throw error instanceof UniqueConstraintViolationException ? new AppError('conflict', BUSY) : error;
    });
  if (changed === 0)
    throw new AppError('conflict', 'Someone has just changed this import. Look at it again.');
}

export async function countProgress(
  { db }: App,
  { id, orgId }: Import,
  done: number,
  added = 0,
  leftOut = 0,
): Promise<void> {
  await query(
    db,
    sql`update imports set done_count = done_count + ${done}, added_count = added_count + ${added},
          left_out_count = left_out_count + ${leftOut}
        where org_id = ${orgId} and id = ${id}`,
  );
}
