import { PROVIDERS } from '../../shared/gateways/providers.ts';
import type { OrgView } from '../../shared/orgs/org-schemas.ts';
import type { App } from '../platform/app.ts';
import { currentAccounts, webhookUrlOf } from './gateway-accounts.ts';
import { publicOrgOf, todayAt } from './org.ts';
import type { Organization } from './tables.ts';

export async function viewOrg(app: App, org: Organization): Promise<OrgView> {
  const { id, slug, timeZone, currency, brandColor, platformName } = org;
  const accounts = await currentAccounts(app, org);
  const [account = null, debits = null] = PROVIDERS.map((name) =>
    accounts.find(({ provider }) => provider === name),
  );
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
    webhookUrl: webhookUrlOf(app, org),
    goCardlessWebhookUrl: webhookUrlOf(app, org, 'gocardless'),
    gocardless: debits && {
      livemode: debits.livemode,
      hasWebhookSecret: debits.webhookSecretEncrypted !== null,
    },
    stripe: account && {
      livemode: account.livemode,
      publishableKey: account.publishableKey,
      hasWebhookSecret: account.webhookSecretEncrypted !== null,
    },
  };
}
