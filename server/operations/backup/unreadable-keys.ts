import { GatewayAccounts, Organizations } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';

/** The short names of the organizations whose current gateway keys this secret does not open. */
export async function orgsWithUnreadableKeys({ db, secrets }: App): Promise<string[]> {
  const accounts = await db.find(GatewayAccounts, { isCurrent: true });
  const ids = accounts
    .filter(({ secretKeyEncrypted, orgId }) => secrets.decrypt(secretKeyEncrypted, orgId) === null)
    .map(({ orgId }) => orgId);
  const orgs = await db.find(Organizations, { id: ids });
  return orgs.map(({ slug }) => slug).sort();
}
