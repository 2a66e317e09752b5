import { XeroFailure } from '../../gateways/xero/xero-http.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { after, DAY_MS, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { queueChanges } from './records.ts';
import { SyncPaused, type XeroSession, waitMsAfter, withSession } from './session.ts';
import { type QueuedSubject, type SubjectResult, syncBatch } from './sync-batch.ts';

/**
 * A sync that has changes to send takes about eight calls, so at this interval a busy day stays within the 1,000 calls
 * of Xero's smallest plan.
 */
const INTERVAL_MS = 15 * MINUTE_MS;
const SUBJECTS_A_BATCH = 25;

/** Sends whatever Xero lacks, as far as its rate limits allow, and schedules the next sync. Safe to run at any time. */
export async function syncXero(app: App, org: Organization): Promise<void> {
  if (!app.config.xeroClient || (await holdReason(app))) return;
  await withSession(app, org.id, async (session) => {
    if (!session.connection.nextSyncAt) return;
    try {
      await sendWaiting(app, org, session);
    } catch (error) {
      await recordFailure(app, session, error);
      throw error;
    }
  }).catch((error: unknown) => {
    if (!(error instanceof XeroFailure || error instanceof SyncPaused)) throw error;
  });
}

async function sendWaiting(app: App, org: Organization, session: XeroSession): Promise<void> {
  const { tenant, mapping, chart, startsOn, syncedAt } = session.connection;
  if (!tenant || !mapping || !startsOn) return;
  // Schedule the next sync first, so that a request for a sync that arrives during this one is not overwritten.
  await session.store(sql`next_sync_at = ${after(app.clock.now(), INTERVAL_MS)}`);
  // A refresh token expires after 60 days unused, so use it once a day even if there is nothing to send.
  if (dayNumberOf(syncedAt) !== dayNumberOf(app.clock.now())) await session.accessToken();
  if (startsOn <= todayAt(app, org)) await inTransaction(app, (tx) => queueChanges(tx, org.id, startsOn));

  const target = { org, startsOn, mapping, chart, send: session.sendTo(tenant.id) };
  for (;;) {
    const batch = await query<QueuedSubject>(
      app.db,
      sql`select subject_id, reference from xero_records where org_id = ${org.id} and status = 'waiting'
          order by queued_at desc, subject_id desc limit ${SUBJECTS_A_BATCH}`,
    );
    if (batch.length === 0) break;
    if (app.stopping.aborted) throw new SyncPaused(0);
    const results = await syncBatch(app, target, batch);
    await session.store(sql`key_salt = gen_random_uuid(), failing_since = null, last_error = null`);
    await storeResults(app, org, results);
  }
  await session.store(sql`synced_at = ${app.clock.now()}, failing_since = null, last_error = null`);
}

function dayNumberOf(instant: Date | null): number | null {
  return instant && Math.floor(instant.getTime() / DAY_MS);
}

async function storeResults({ db, clock }: App, org: Organization, results: SubjectResult[]): Promise<void> {
  await query(
    db,
    sql`update xero_records r set status = case when error is null then 'synced' else 'failed' end, last_error = error,
          invoice_id = "invoiceId", synced_at = case when error is null then ${clock.now()} else synced_at end,
          last_contribution_id = case when error is null then "lastContributionId" else last_contribution_id end
        from json_to_recordset(${JSON.stringify(results)}) as done ("subjectId" uuid, error text, "invoiceId" text, "lastContributionId" uuid)
        where r.org_id = ${org.id} and r.subject_id = "subjectId"`,
  );
  const gone = results.filter(({ isGone, error }) => isGone && !error).map(({ subjectId }) => subjectId);
  if (gone.length > 0)
    await query(db, sql`delete from xero_records where org_id = ${org.id} and subject_id = any (${gone})`);
}

/** Stores the error and schedules the retry. The longer the sync has been failing, the longer the wait. */
function recordFailure({ clock }: App, session: XeroSession, error: unknown): Promise<unknown> {
  const now = clock.now();
  if (error instanceof SyncPaused) return session.store(sql`next_sync_at = ${after(now, error.waitMs)}`);
  const message =
    error instanceof XeroFailure ? error.message : 'The sync failed on our side. The server’s log says why.';
  const failingForMs = now.getTime() - (session.connection.failingSince ?? now).getTime();
  const waitMs = Math.max(waitMsAfter(error), MINUTE_MS, Math.min(failingForMs, INTERVAL_MS));
  return session.store(
    sql`next_sync_at = ${after(now, waitMs)}, last_error = ${message}, failing_since = coalesce(failing_since, ${now})`,
  );
}
