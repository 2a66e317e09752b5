import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { mirrorReversals } from '../reversals/mirror-reversals.ts';
import { ReviewItems } from './tables.ts';

/** Beyond this, two lists for the whole account cost fewer calls than two for each payment. */
const MOST_ONE_BY_ONE = 5;

/** A refund or a dispute is passed over until its payment is in the books, so each newly posted one is asked about. Returns why it could not be. */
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
