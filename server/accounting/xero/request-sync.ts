import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { wake } from '../../platform/queue.ts';
import { auditXero } from './connect-xero.ts';
import { queueFailures } from './records.ts';

/** Asks for a sync as soon as possible. Returns false if the connection is not ready to sync. */
export async function requestSync(app: App, orgId: string): Promise<boolean> {
  const ready = await query(
    app.db,
    sql`update xero_connections set next_sync_at = ${app.clock.now()} where org_id = ${orgId} and next_sync_at is not null returning org_id`,
  );
  if (ready.length > 0) await wake(app, 'sync_xero', orgId);
  return ready.length > 0;
}

/** Syncs now, and tries again whatever Xero has refused. */
export function retrySync(app: App, caller: Caller): Promise<void> {
  return inTransaction(app, async (tx) => {
    if (!(await requestSync(tx, caller.org.id)))
      throw new AppError('not_found', 'There is no such connection. Connect Xero in Settings first.');
    await queueFailures(tx, caller.org.id);
    await auditXero(tx, caller, 'xero.retried');
  });
}
