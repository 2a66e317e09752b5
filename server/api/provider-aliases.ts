// The released API names two providers in its fields. These keep those fields, on top of the registry.
import { z } from 'zod';
import { accountId, xeroSettings, xeroView } from '../../shared/accounting/xero-schemas.ts';
import { orgView, type OrgView, sessionView } from '../../shared/orgs/org-schemas.ts';

const account = z.object({ livemode: z.boolean(), hasWebhookSecret: z.boolean() });

const aliasedOrgView = orgView.extend({
  webhookUrl: z.string(),
  stripe: account.extend({ publishableKey: z.string() }).nullable(),
  goCardlessWebhookUrl: z.string(),
  gocardless: account.nullable(),
});

export const aliasedSessionView = sessionView.extend({ org: aliasedOrgView });

export function withAliases(org: OrgView): z.input<typeof aliasedOrgView> {
  const [stripe, gocardless] = ['stripe', 'gocardless'].map((name) =>
    org.providers.find((provider) => provider.name === name),
  );
  return {
    ...org,
    webhookUrl: stripe?.webhookUrl ?? '',
    stripe: stripe?.account ?? null,
    goCardlessWebhookUrl: gocardless?.webhookUrl ?? '',
    gocardless: gocardless?.account ?? null,
  };
}

export const connectionRef = z.object({ provider: z.string().default('stripe') }).prefault({});

const clearingAccounts = { stripe: accountId.nullable(), gocardless: accountId.nullable() };

/** Lets other providers' fields through, and leaves them out of the released type. */
function withOtherProviders<Shape extends z.ZodRawShape>(schema: z.ZodObject<Shape>): z.ZodObject<Shape> {
  return schema.loose();
}

export const aliasedXeroSettings = withOtherProviders(xeroSettings.extend(clearingAccounts));

export const aliasedXeroView = xeroView.extend({
  mapping: withOtherProviders(xeroView.shape.mapping.unwrap().extend(clearingAccounts)).nullable(),
});
