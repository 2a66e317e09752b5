import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { text } from '../platform/value-schemas.ts';

const credentialField = z.object({
  name: z.string(),
  label: z.string(),
  placeholder: z.string().optional(),
  /** A provider has one `secretKey`. A `publishableKey` is given to browsers, and a `webhookSecret` may be left out. */
  role: z.enum(['secretKey', 'publishableKey', 'webhookSecret']),
});
export type CredentialField = z.output<typeof credentialField>;

/** For the schema of a provider's credentials. */
export function secretText(shape: RegExp, message: string): z.ZodString {
  return z.string(message).trim().max(LIMITS.shortText).regex(shape, message);
}

/** `keys` is by field name, and is checked by that provider's own schema. */
export const providerKeys = z.object({
  provider: text(LIMITS.name),
  keys: z.record(z.string(), z.string().nullable()),
});

/** What any page for staff may need to know about a provider. */
export const providerSummary = z.object({
  name: z.string(),
  title: z.string(),
  mayConnect: z.boolean(),
  /** Null until it is connected. */
  account: z
    .object({ livemode: z.boolean(), publishableKey: z.string(), hasWebhookSecret: z.boolean() })
    .nullable(),
  webhookUrl: z.string(),
  collects: z.string(),
  whyNoBreakdown: z.string().optional(),
  dashboard: z
    .object({
      disputesUrl: z.string().optional(),
      payments: z.object({ idPrefix: z.string(), url: z.string() }),
    })
    .optional(),
});
export type ProviderSummary = z.output<typeof providerSummary>;

/** What Settings needs besides, to connect a provider. */
export const providerSetup = z.object({
  name: z.string(),
  fields: z.array(credentialField),
  events: z.array(z.object({ type: z.string(), title: z.string() })),
  mustSelectEvents: z.boolean(),
  wording: z.object({
    howToConnect: z.string(),
    whenLive: z.string(),
    whenTesting: z.string(),
    accepted: z.string(),
    formsNow: z.string(),
    unverified: z.string(),
    whyWebhook: z.string(),
    withoutWebhookSecret: z.string(),
  }),
});
export type ProviderSetup = z.output<typeof providerSetup>;
