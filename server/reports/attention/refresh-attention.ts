import { ATTENTION_KINDS } from '../../../shared/notifications/attention.ts';
import { alertStaff } from '../../notifications/attention/alert-staff.ts';
import { openItems, reconcileItems, type Found } from '../../notifications/attention/sync-items.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { causesOf } from './causes.ts';

/** Raises an item for each new cause, clears those whose cause has gone, and tells staff of what is urgent. */
export function refreshAttention(app: App, org: Organization): Promise<void> {
  return inTransaction(app, async (tx) => {
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`attention ${org.id}`}))`);
    const causes = causesOf(org.id, tx.clock.now());
    const open = await openItems(tx, org);
    for (const kind of ATTENTION_KINDS) {
      const cause = causes[kind];
      if (cause) await reconcileItems(tx, { org, kind, open }, await query<Found>(tx.db, cause));
    }
    await alertStaff(tx, org);
  });
}
