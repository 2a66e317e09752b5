import type { Checklist } from '../../shared/orgs/settings-schemas.ts';
import { currentAccounts } from '../orgs/gateway-accounts.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { Forms } from './tables.ts';

/**
 * Each step is worked out from the organization's data, not stored, so the checklist cannot disagree with that data.
 */
export async function viewChecklist(app: App, { org }: Caller): Promise<Checklist> {
  return {
    hasBranding: org.updatedAt > org.createdAt,
    hasGateway: (await currentAccounts(app, org)).length > 0,
    hasForm: (await app.db.count(Forms, { orgId: org.id })) > 0,
    hasPublishedForm: (await app.db.count(Forms, { orgId: org.id, status: { $ne: 'draft' } })) > 0,
  };
}
