import type { OrgView } from '../../shared/orgs/org-schemas.ts';
import type { App } from '../platform/app.ts';
import { publicOrgOf, todayAt } from './org.ts';
import type { Organization } from './tables.ts';
import { summarizeProviders } from './view-providers.ts';

export async function viewOrg(app: App, org: Organization): Promise<OrgView> {
  const { id, slug, timeZone, currency, brandColor, platformName } = org;
  return {
    ...publicOrgOf(app, org),
    id,
    slug,
    timeZone,
    currency,
    brandColor,
    platformName,
    giftAid: org.country === 'GB' ? org.giftAid : null,
    receiptPolicy: org.receiptPolicy,
    today: todayAt(app, org),
    providers: await summarizeProviders(app, org),
  };
}
