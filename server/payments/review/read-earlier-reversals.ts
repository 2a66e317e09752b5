import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { mirrorReversals } from '../reversals/mirror-reversals.ts';
import { ReviewItems } from './tables.ts';

/**
 * For more payments than this, listing the whole account's refunds and disputes takes fewer calls than listing each
 * payment's.
 */
const MOST_ONE_BY_ONE = 5;

/**
 * Reads the refunds and disputes of newly posted payments, because those are ignored until their payment is in the
 * books. Returns why the gateway could not be read, or null on success.
 */
export async function readEarlierReversals(
  app: App,
  org: Organization,
  account: GatewayAccount,
  only: { id: string } | { subscriptionId: string } | null = null,
): Promise<string | null> {
  const unread = await app.db.find(ReviewItems, {
    ...only,
    orgId: org.id,
    gatewayAccountId: account.id,
    status: 'posted',
    reversalsReadAt: null,
  });
  const isMany = !only && unread.length > MOST_ONE_BY_ONE;
  const scopes = isMany ? [{ since: new Date(0) }] : unread.map(({ externalReference }) => externalReference);
  for (const scope of scopes) {
    const problem = await mirrorReversals(app, org, account, scope);
    if (problem) return problem;
  }
  const reversalsReadAt = app.clock.now();
  await updateRows(
    app.db,
    ReviewItems,
    unread.map(({ id, orgId }) => ({ id, orgId, reversalsReadAt })),
  );
  return null;
}
