import type { ProviderSetup, ProviderSummary } from '../../shared/gateways/provider-schemas.ts';
import { mayConnect } from '../gateways/find-provider.ts';
import type { App } from '../platform/app.ts';
import { currentAccounts, webhookUrlOf } from './gateway-accounts.ts';
import type { Organization } from './tables.ts';

export async function summarizeProviders(app: App, org: Organization): Promise<ProviderSummary[]> {
  const accounts = await currentAccounts(app, org);
  return app.providers.map((provider) => {
    const { name, title, wording, payouts, dashboard } = provider;
    const account = accounts.find((each) => each.provider === name) ?? null;
    return {
      name,
      title,
      mayConnect: mayConnect(provider, org),
      account: account && {
        livemode: account.livemode,
        publishableKey: account.publishableKey,
        hasWebhookSecret: account.webhookSecretEncrypted !== null,
      },
      webhookUrl: webhookUrlOf(app, org, name),
      collects: wording.collects,
      whyNoBreakdown: payouts?.whyNoBreakdown,
      dashboard,
    };
  });
}

export function listProviderSetups({ providers }: App): ProviderSetup[] {
  return providers.map(({ name, title, credentials: { fields, noun, isPlural }, webhooks, wording }) => ({
    name,
    fields,
    events: [...webhooks.events].map(([type, eventTitle]) => ({ type, title: eventTitle })),
    mustSelectEvents: webhooks.mustSelectEvents,
    wording: {
      ...wording,
      accepted: `${title} accepted the ${noun}.`,
      unverified: isPlural
        ? `The ${noun} are saved, but ${title} could not be asked whether they work.`
        : `The ${noun} is saved, but ${title} could not be asked whether it works.`,
    },
  }));
}
