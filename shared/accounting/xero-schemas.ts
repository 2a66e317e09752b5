import { z } from 'zod';
import { chosenDate, date, id, text } from '../platform/value-schemas.ts';

const MOST_MAPPED_FUNDS = 1000;

/** Under `FRONTEND_URL`, this is the redirect address that the operator registers with Xero. */
export const XERO_RETURN_PATH = '/org-dashboard/settings/accounting';

export const xeroAccount = z.object({
  id: z.string(),
  code: z.string().nullable(),
  name: z.string(),
  /** Whether an invoice's line can name it. */
  takesLines: z.boolean(),
  takesPayments: z.boolean(),
});
export type XeroAccount = z.output<typeof xeroAccount>;

export const accountId = text(64).min(1, 'Choose an account.');

/** Each value is the id of an account in Xero. Each provider has a field besides, which `clearingAccountOf` reads. */
const xeroMapping = z.object({
  /** For money with no fund, or whose fund has no account of its own. */
  income: accountId,
  funds: z
    .record(id, accountId)
    .refine(
      (funds) => Object.keys(funds).length <= MOST_MAPPED_FUNDS,
      `Map at most ${MOST_MAPPED_FUNDS} funds.`,
    ),
  coveredFees: accountId,
  /** Overpayments, and money between its arrival and its return. */
  holding: accountId,
  offline: accountId,
});
export type XeroMapping = z.output<typeof xeroMapping>;

export const xeroSettings = xeroMapping.extend({ startsOn: chosenDate });
export type XeroSettings = z.output<typeof xeroSettings>;

/** With a field under each provider's name, which is null until the organization uses that provider. */
export function xeroSettingsFor(providers: readonly { name: string }[]): z.ZodType<XeroSettings> {
  const fields: object = Object.fromEntries(
    providers.map(({ name }) => [name, accountId.nullable().default(null)]),
  );
  return xeroSettings.extend(fields);
}

/** The account in which money from this source arrives. A source is a provider's name, or `offline`. */
export function clearingAccountOf(mapping: XeroMapping, source: string): string | null {
  const chosen: unknown = Reflect.get(mapping, source);
  return typeof chosen === 'string' ? chosen : null;
}

export const xeroReturn = z.object({ code: text(2000).min(1), state: text(200).min(1) });
export type XeroReturn = z.output<typeof xeroReturn>;

export const xeroTenantChoice = z.object({ tenantId: text(64) });

const tenant = z.object({ id: z.string(), name: z.string() });

export const xeroView = z.object({
  /** `unavailable` is an installation with no Xero app. `choosing` and `mapping` are steps of setting up. */
  stage: z.enum(['unavailable', 'disconnected', 'choosing', 'mapping', 'syncing']),
  redirectUrl: z.string(),
  tenant: tenant.nullable(),
  tenants: z.array(tenant),
  accounts: z.array(xeroAccount),
  mapping: xeroMapping.nullable(),
  startsOn: date.nullable(),
  today: date,
  isStartFixed: z.boolean(),
  syncedAt: z.date().nullable(),
  /** A sync has been asked for, or is running. */
  isDue: z.boolean(),
  lastError: z.string().nullable(),
  counts: z.object({ synced: z.int(), waiting: z.int(), failed: z.int() }),
  /** The oldest few. */
  failures: z.array(
    z.object({
      reference: z.string(),
      planId: id.nullable(),
      receiptNumber: z.int().nullable(),
      error: z.string(),
    }),
  ),
});
export type XeroView = z.output<typeof xeroView>;

/** `earlier` is money that was in the books before: it is imported, or older than their start. */
export const xeroState = z.enum(['synced', 'waiting', 'failed', 'earlier']);
export type XeroState = z.output<typeof xeroState>;

export const XERO_STATES: Record<XeroState, string> = {
  synced: 'In Xero',
  waiting: 'Waiting for Xero',
  failed: 'Refused by Xero',
  earlier: 'Not for Xero',
};

/** Null where Xero is not in use, and for a recurring gift, whose payments each have their own state. */
export const xeroPlanState = z
  .object({
    state: xeroState,
    reference: z.string(),
    url: z.string().nullable(),
    syncedAt: z.date().nullable(),
    error: z.string().nullable(),
  })
  .nullable();
export type XeroPlanState = z.output<typeof xeroPlanState>;

export const journalFilter = z.object({ from: chosenDate.optional(), to: chosenDate.optional() });
