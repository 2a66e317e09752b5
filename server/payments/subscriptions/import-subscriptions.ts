import { providerNamed } from '../../gateways/find-provider.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { Caller } from '../../orgs/org.ts';
import { GatewayAccounts, type Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { after, DAY_MS, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError, messageOf } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { wake } from '../../platform/queue.ts';
import { readEarlierReversals } from '../review/read-earlier-reversals.ts';
import { finishSwitches } from './finish-switches.ts';
import { findMirroredAccount, type MirroredAccount } from './mirrored-account.ts';
import { syncSubscription } from './sync-subscription.ts';
import { type SubscriptionImport, SubscriptionImports, Subscriptions } from './tables.ts';

const LEASE_MS = 5 * MINUTE_MS;
const RETRY_MS = 5 * MINUTE_MS;
/** An ended subscription is still read for this long, since a bank debit can clear or fail weeks later. */
const WATCH_ENDED_MS = 35 * DAY_MS;

/**
 * Starts mirroring an account, or asks for its next pass now. A pass reads all of the account's subscriptions, and one
 * that is under way carries on from where it is.
 */
export function startSubscriptionImport(app: App, { org, actor }: Caller, accountId: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const account = await tx.db.findOne(GatewayAccounts, { orgId: org.id, id: accountId });
    if (!account) throw new AppError('not_found', 'There is no such account.');
    const { title, subscriptions } = providerNamed(tx, account.provider);
    if (!subscriptions) throw new AppError('conflict', `${title} has no subscriptions to read.`);
    const now = tx.clock.now();
    await query(
      tx.db,
      sql`insert into subscription_imports as i (id, org_id, gateway_account_id, next_run_at, created_at)
          values (${newId()}, ${org.id}, ${accountId}, ${now}, ${now})
          on conflict (gateway_account_id) do update set next_run_at = ${now}, last_error = null, finished_at = null,
            is_selective = false, cursor = case when not i.is_selective then i.cursor end,
            created_at = case when i.is_selective then ${now} else i.created_at end,
            read_count = case when i.finished_at is null and not i.is_selective then i.read_count else 0 end`,
    );
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.subscriptions_imported', subjectId: accountId },
    ]);
    await wake(tx, 'mirror_subscriptions', org.id);
  });
}

/**
 * Runs the passes that are due. An account's first pass imports its history, and a daily pass after that catches
 * whatever lost webhooks would have reported.
 */
export async function runSubscriptionImports(
  app: App,
  org: Organization,
  onPage?: (readCount: number) => void,
): Promise<void> {
  const now = app.clock.now();
  if (await holdReason(app)) return;
  await finishSwitches(app, org);
  const due = await query<SubscriptionImport>(
    app.db,
    sql`update subscription_imports set next_run_at = ${after(now, LEASE_MS)}, finished_at = null,
          read_count = case when finished_at is null then read_count else 0 end
        where org_id = ${org.id} and next_run_at <= ${now} returning *`,
  );
  for (const pass of due) {
    const mirroredAccount = await findMirroredAccount(app, org, pass.gatewayAccountId);
    const lastError =
      mirroredAccount && (await continuePass(app, mirroredAccount, pass, onPage).catch(messageOf));
    if (lastError) await saveProgress(app, pass, { lastError, nextRunAt: after(app.clock.now(), RETRY_MS) });
  }
}

/**
 * Reads the account's subscriptions page by page from the saved cursor. Returns the problem that stopped it, or null.
 */
async function continuePass(
  app: App,
  mirroredAccount: MirroredAccount,
  pass: SubscriptionImport,
  onPage?: (readCount: number) => void,
): Promise<string | null> {
  const { org, account, gateway } = mirroredAccount;
  let { cursor, readCount } = pass;
  do {
    // Stop only between pages. Progress is saved by page, so with a slow provider a pass might otherwise never get past
    // its first.
    if (app.stopping.aborted) return saveProgress(app, pass, { nextRunAt: app.clock.now() });
    const page = await gateway.list(cursor);
    if (page.kind !== 'listed') return page.detail;
    const longEnded = await app.db.find(Subscriptions, {
      orgId: org.id,
      gatewayAccountId: account.id,
      gatewaySubscriptionId: { $in: page.ids },
      endedAt: { $lt: after(app.clock.now(), -WATCH_ENDED_MS) },
    });
    for (const id of page.ids.filter(
      (each) => !longEnded.some(({ gatewaySubscriptionId }) => gatewaySubscriptionId === each),
    )) {
      const problem = await syncSubscription(app, mirroredAccount, id);
      if (problem) return problem;
    }
    const problem = page.next ? null : await readEarlierReversals(app, org, account);
    if (problem) return problem;

    cursor = page.next;
    readCount += page.ids.length;
    const now = app.clock.now();
    await saveProgress(app, pass, {
      cursor,
      readCount,
      lastError: null,
      finishedAt: cursor ? null : now,
      nextRunAt: after(now, cursor ? LEASE_MS : DAY_MS),
    });
    onPage?.(readCount);
  } while (cursor);
  return null;
}

async function saveProgress(
  { db }: App,
  { id, orgId }: SubscriptionImport,
  changes: Partial<SubscriptionImport>,
): Promise<null> {
  await db.nativeUpdate(SubscriptionImports, { id, orgId }, changes);
  return null;
}
