import type { Checklist } from '../../shared/orgs/settings-schemas.ts';
import { currentAccounts } from '../orgs/gateway-accounts.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { Forms } from './tables.ts';

/** Read from what exists, so that it cannot disagree with it. */
export async function viewChecklist(app: App, { org }: Caller): Promise<Checklist> {
  return {
    hasBranding: org.updatedAt > org.createdAt,
    hasGateway: (await currentAccounts(app, org)).length > 0,
    hasForm: (await app.db.count(Forms, { orgId: org.id })) > 0,
    hasPublishedForm: (await app.db.count(Forms, { orgId: org.id, status: { $ne: 'draft' } })) > 0,
  };
}
