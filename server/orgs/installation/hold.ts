import type pg from 'pg';
import { formatInstant } from '../../../shared/platform/format-date.ts';
import type { App } from '../../platform/app.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { hasRealOrg } from '../org.ts';

function ownFrontendUrl({ config }: App): string | null {
  return config.isFrontendUrlSet ? config.frontendUrl : null;
}

/**
 * Returns why this process must neither move money nor send mail, or null if it may. A restored or copied database does
 * not know what the original has done since the copy was made, so the operator must first confirm that this database is
 * the real one.
 */
export async function holdReason(app: App): Promise<string | null> {
  const { frontendUrl, restoredFrom } = await queryOne<{
    frontendUrl: string | null;
    restoredFrom: Date | null;
  }>(app.db, sql`select frontend_url, restored_from from installation`);
  const remedy = 'Nothing is charged or e-mailed until the operator runs “pledgeline confirm”.';
  if (restoredFrom)
    return `This database was restored from a backup of ${formatInstant(restoredFrom, 'en-US', 'UTC')}. ${remedy}`;
  if (frontendUrl === null || frontendUrl === ownFrontendUrl(app)) return null;
  return `This database belongs to ${frontendUrl}, but FRONTEND_URL here is ${ownFrontendUrl(app) ?? 'not set'}, so it may be a copy. ${remedy}`;
}

export async function assertNotHeld(app: App): Promise<void> {
  if (await holdReason(app))
    throw new AppError(
      'unavailable',
      'Payments are paused for maintenance. Nothing was charged. Try again later.',
    );
}

/**
 * Stores this process's FRONTEND_URL in a database that has no URL yet, or that has no real organization for the hold
 * to protect.
 */
export async function rememberFrontendUrl(app: App): Promise<void> {
  const isFree = !(await hasRealOrg(app));
  await query(
    app.db,
    sql`update installation set frontend_url = ${ownFrontendUrl(app)} where frontend_url is null or ${isFree}`,
  );
}

/**
 * Puts a database that is being restored on hold, in the restore's own transaction. Returns false if the database has
 * no installation row.
 */
export async function holdAfterRestore(session: pg.ClientBase, backupCreatedAt: string): Promise<boolean> {
  const { rowCount } = await session.query('update installation set restored_from = $1', [backupCreatedAt]);
  return Boolean(rowCount);
}

export async function liftHold(app: App): Promise<void> {
  await query(
    app.db,
    sql`update installation set frontend_url = ${ownFrontendUrl(app)}, restored_from = null`,
  );
}
