import { z } from 'zod';
import { chosenDate, date, id, text } from '../platform/value-schemas.ts';

const MOST_MAPPED_FUNDS = 1000;

/** Appended to `FRONTEND_URL`, this is the redirect URL that the operator registers with Xero. */
export const XERO_RETURN_PATH = '/org-dashboard/settings/accounting';

export const xeroAccount = z.object({
  id: z.string(),
  code: z.string().nullable(),
  name: z.string(),
  /** Whether an invoice line can be posted to this account. */
  takesLines: z.boolean(),
  takesPayments: z.boolean(),
});
export type XeroAccount = z.output<typeof xeroAccount>;

export const accountId = text(64).min(1, 'Choose an account.');

/**
 * Which Xero account, by id, each kind of money goes to. A stored mapping also has a field for each provider, which
 * `clearingAccountOf` reads.
 */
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
  /** For overpayments, and for money that is later returned, from the day it arrives until the day it leaves. */
  holding: accountId,
  offline: accountId,
});
export type XeroMapping = z.output<typeof xeroMapping>;

export const xeroSettings = xeroMapping.extend({ startsOn: chosenDate });
export type XeroSettings = z.output<typeof xeroSettings>;

/**
 * Returns the settings schema with one more field for each provider. The field may be null until the organization uses
 * that provider.
 */
export function xeroSettingsFor(providers: readonly { name: string }[]): z.ZodType<XeroSettings> {
  const fields: object = Object.fromEntries(
    providers.map(({ name }) => [name, accountId.nullable().default(null)]),
  );
  return xeroSettings.extend(fields);
}

/**
 * Returns the id of the Xero account that receives money from `source` (a provider's name, or `offline`), or null if
 * none is chosen.
 */
export function clearingAccountOf(mapping: XeroMapping, source: string): string | null {
  const chosen: unknown = Reflect.get(mapping, source);
  return typeof chosen === 'string' ? chosen : null;
}

export const xeroReturn = z.object({ code: text(2000).min(1), state: text(200).min(1) });
export type XeroReturn = z.output<typeof xeroReturn>;

export const xeroTenantChoice = z.object({ tenantId: text(64) });

const tenant = z.object({ id: z.string(), name: z.string() });

export const xeroView = z.object({
  /**
   * `unavailable` means that the installation has no Xero app. `choosing` (a Xero organization) and `mapping` (its
   * accounts) are the steps of setting up.
   */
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
  /** The oldest few records that failed to sync. */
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

/**
 * `earlier` is money that is not sent because the old books have it: it was imported, or is from before the start date.
 */
export const xeroState = z.enum(['synced', 'waiting', 'failed', 'earlier']);
export type XeroState = z.output<typeof xeroState>;

export const XERO_STATES: Record<XeroState, string> = {
  synced: 'In Xero',
  waiting: 'Waiting for Xero',
  failed: 'Refused by Xero',
  earlier: 'Not for Xero',
};

/**
 * A plan's sync state. Null if Xero is not in use, or if the plan is a recurring gift, whose payments each have their
 * own state.
 */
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
