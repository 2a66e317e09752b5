import { requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { wake } from '../../platform/queue.ts';
import { Subscriptions } from './tables.ts';

// Links plans that are imported from a file to the provider subscriptions that the file names.

/**
 * Creates or locks the subscription's row, the same lock that `createMirror` takes before it creates a gift. Returns
 * the row's id, or null if the subscription already has a plan.
 */
export async function claimSubscription(
  tx: Transaction,
  org: Organization,
  { provider, id }: { provider: string; id: string },
): Promise<string | null> {
  const account = await requireCurrentAccount(tx, org, provider);
  const now = tx.clock.now();
  await query(
    tx.db,
    sql`insert into subscription_imports (id, org_id, gateway_account_id, is_selective, next_run_at, finished_at, created_at)
        values (${newId()}, ${org.id}, ${account.id}, true, ${now}, ${now}, ${now}) on conflict do nothing`,
  );
  const [unlinked] = await query<{ id: string }>(
    tx.db,
    sql`insert into provider_subscriptions as s (id, org_id, gateway_account_id, gateway_subscription_id, created_at)
        values (${newId()}, ${org.id}, ${account.id}, ${id}, ${now})
        on conflict (gateway_account_id, gateway_subscription_id) do update set created_at = s.created_at
          where s.payment_plan_id is null
        returning id`,
  );
  return unlinked?.id ?? null;
}

/** Gives each claimed subscription its plan. */
export function linkSubscriptions(
  { db }: Transaction,
  orgId: string,
  links: { id: string; paymentPlanId: string }[],
): Promise<void> {
  return updateRows(
    db,
    Subscriptions,
    links.map(({ id, paymentPlanId }) => ({ id, orgId, paymentPlanId })),
  );
}

/** Frees the subscriptions of plans whose import is undone. */
export async function unlinkSubscriptions(
  { db }: Transaction,
  orgId: string,
  planIds: string[],
): Promise<void> {
  await query(
    db,
    sql`update provider_subscriptions set payment_plan_id = null where org_id = ${orgId} and payment_plan_id = any (${planIds})`,
  );
}

/** Asks for an immediate pass over the accounts that have this import's subscriptions. */
export async function mirrorImportedPlans(
  tx: Transaction,
  org: Organization,
  importId: string,
): Promise<void> {
  const due = await query(
    tx.db,
    sql`update subscription_imports set next_run_at = ${tx.clock.now()} where org_id = ${org.id} and gateway_account_id in (
            select s.gateway_account_id from provider_subscriptions s join payment_plans p on p.id = s.payment_plan_id
            where s.org_id = ${org.id} and p.import_id = ${importId})
          returning id`,
  );
  if (due.length > 0) await wake(tx, 'mirror_subscriptions', org.id);
}
