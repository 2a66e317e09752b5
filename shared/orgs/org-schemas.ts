import { z } from 'zod';
import { PERMISSIONS } from '../access/permissions.ts';
import { providerSummary } from '../gateways/provider-schemas.ts';
import { LIMITS } from '../platform/limits.ts';
import { currency, date, email, id, named, requiredText } from '../platform/value-schemas.ts';
import { giftAidSettings } from '../tax/gift-aid-schemas.ts';
import { receiptPolicy } from '../tax/statement-schemas.ts';
import { countryName } from './countries.ts';
import { SLUG_LENGTH } from './slug.ts';

/** Intl's own spelling of the value, or null when Intl does not know it. */
function canonical(read: (value: string) => string | undefined, message: string): z.ZodType<string, string> {
  return z
    .string()
    .max(LIMITS.name)
    .transform((value, context) => {
      try {
        const known = read(value.trim());
        if (known) return known;
      } catch {
        // Intl throws for a name that it does not know.
      }
      context.addIssue(message);
      return z.NEVER;
    });
}

const timeZone = canonical(
  (value) => new Intl.DateTimeFormat('en', { timeZone: value }).resolvedOptions().timeZone,
  'Use a time zone name, such as America/Chicago.',
);

const locale = canonical(
  (value) => Intl.NumberFormat.supportedLocalesOf(value)[0],
  'Use a language and region, such as en-US.',
);

const country = z
  .string()
  .max(LIMITS.name)
  .toUpperCase()
  .refine((code) => countryName(code) !== null, 'Use a country’s two letters, such as US or GB.');

const orgName = requiredText(LIMITS.name, 'Enter the organization’s name.');

export const password = z
  .string()
  .min(LIMITS.passwordMin, `Use at least ${LIMITS.passwordMin} characters.`)
  .max(LIMITS.passwordMax, `Use at most ${LIMITS.passwordMax} characters.`);

export const newOrg = z.object({
  slug: z
    .string()
    .max(SLUG_LENGTH, `Use at most ${SLUG_LENGTH} characters.`)
    .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'Use lower-case letters, digits and hyphens, such as pine-lake-camp.'),
  name: orgName,
  adminEmail: email,
  timeZone: timeZone.default('UTC'),
  currency: currency.default('USD'),
  /** Goes by the currency, if it is not given. */
  country: country.optional(),
});
export type NewOrg = z.output<typeof newOrg>;

export const setupToken = z.object({ token: z.string().max(LIMITS.shortText) });

export const firstOrg = newOrg.extend({
  ...setupToken.shape,
  adminName: requiredText(LIMITS.name, 'Enter your name.'),
  password,
});
export type FirstOrg = z.output<typeof firstOrg>;

export const orgSettings = z.object({
  name: orgName,
  timeZone,
  currency,
  locale,
  /** Left as it is, if it is not given. */
  country: country.optional(),
  brandColor: z
    .string()
    .toLowerCase()
    .regex(/^#[0-9a-f]{6}$/, 'Use a color such as #1f6f5c.'),
  /** Payers' replies go here. */
  contactEmail: email.nullable(),
  /** Named in the default authorization text. */
  platformName: requiredText(LIMITS.name, 'Enter a name, such as Pledgeline.'),
});
export type OrgSettings = z.output<typeof orgSettings>;

export const logoUpload = z.object({
  base64: z
    .base64()
    .max(Math.ceil(LIMITS.logoBytes / 3) * 4, `The logo can be at most ${LIMITS.logoBytes / 1024} KB.`),
});

/** What a payer may know of an organization. */
export const publicOrg = z.object({
  name: z.string(),
  locale: z.string(),
  country: z.string(),
  accentColor: z.string(),
  logoUrl: z.string().nullable(),
  contactEmail: z.string().nullable(),
});
export type PublicOrg = z.output<typeof publicOrg>;

export const orgView = z.object({
  ...publicOrg.shape,
  id,
  slug: z.string(),
  timeZone: z.string(),
  currency,
  brandColor: z.string(),
  platformName: z.string(),
  giftAid: giftAidSettings.nullable(),
  receiptPolicy,
  today: date,
  /** Every provider in the registry, connected or not. */
  providers: z.array(providerSummary),
});
export type OrgView = z.output<typeof orgView>;

export const sessionView = z.object({
  user: z.object({ id, name: z.string(), email: z.string(), twoFactorEnabled: z.boolean().default(false) }),
  role: z.object({ name: z.string(), permissions: z.array(z.enum(PERMISSIONS)) }),
  org: orgView,
  /** Every organization that this user belongs to. The `x-org-id` header picks one. */
  orgs: z.array(named),
  /** Why nothing is being charged or mailed, if that is so. */
  hold: z.string().nullable(),
  demo: z.object({ mailboxUrl: z.string() }).nullable(),
});

/** A fund, a category or a campaign: the ways in which money is filed. */
export const classification = named.extend({ archived: z.boolean() });
export type Classification = z.output<typeof classification>;

export const classificationDraft = z.object({
  id: id.optional(),
  name: requiredText(LIMITS.name, 'Enter a name.'),
  archived: z.boolean().default(false),
});
export type ClassificationDraft = z.output<typeof classificationDraft>;
