import type { BuiltInRole } from '../../shared/access/permissions.ts';
import type { Payday } from '../../shared/payments/paydays.ts';
import type { GiftAidSettings } from '../../shared/tax/gift-aid-schemas.ts';
import type { ReceiptPolicy } from '../../shared/tax/receipt-policy.ts';
import { column, defineTable, nullable, type RowOf } from '../platform/database/table.ts';

export const Organizations = defineTable('organizations', {
  id: column.uuid,
  slug: column.text,
  name: column.text,
  timeZone: column.text,
  currency: column.currency,
  locale: column.text,
  /** The country's ISO code. It decides which features the organization sees. */
  country: column.text,
  /** The legal name, tax id and postal address are printed on receipts and statements. */
  legalName: nullable(column.text),
  taxId: nullable(column.text),
  postalAddress: nullable(column.text),
  receiptPolicy: column.oneOf<ReceiptPolicy>(),
  brandColor: column.text,
  logoDigest: nullable(column.text),
  /** Read it through `giftAidOf`. */
  giftAid: nullable(column.json<GiftAidSettings>()),
  contactEmail: nullable(column.text),
  platformName: column.text,
  /** Days after an installment's first failure on which it is retried. */
  retryDays: column.integers,
  retryBackoff: column.oneOf<'list' | 'exponential'>(),
  retryEndStatus: column.oneOf<'failed' | 'paused'>(),
  /** The payers' usual payday. A retry after a decline for insufficient funds waits until the day after payday. */
  retryPayday: column.oneOf<Payday>(),
  /**
   * `reminderDaysBefore` and `maxRetryAttempts` apply to gifts and to plans that staff create. A template has its own
   * values.
   */
  reminderDaysBefore: column.integer,
  maxRetryAttempts: column.integer,
  payersMayCancelFees: column.boolean,
  /** Whether the payer of a fee plan may pause it, skip a payment or change the payment day. */
  payersMayRescheduleFees: column.boolean,
  isSample: column.boolean,
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type Organization = RowOf<typeof Organizations>;

export const Logos = defineTable(
  'organization_logos',
  { orgId: column.uuid, contentType: column.text, content: column.bytes },
  ['orgId'],
);
export type Logo = RowOf<typeof Logos>;

export const GatewayAccounts = defineTable('gateway_accounts', {
  id: column.uuid,
  orgId: column.uuid,
  provider: column.text,
  providerAccountId: nullable(column.text),
  livemode: column.boolean,
  isCurrent: column.boolean,
  /** Empty for a provider that has none. */
  publishableKey: column.text,
  secretKeyEncrypted: column.text,
  webhookSecretEncrypted: nullable(column.text),
  /** The time up to which the account's payments have been read from the provider, by the provider's clock. */
  readUntil: nullable(column.instant),
  lastError: nullable(column.text),
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type GatewayAccount = RowOf<typeof GatewayAccounts>;

const classification = {
  id: column.uuid,
  orgId: column.uuid,
  name: column.text,
  archived: column.boolean,
  createdAt: column.instant,
};
export const Funds = defineTable('funds', classification);
export const Categories = defineTable('categories', classification);
export const Campaigns = defineTable('campaigns', classification);

export const Memberships = defineTable('memberships', {
  id: column.uuid,
  orgId: column.uuid,
  userId: column.uuid,
  role: column.oneOf<BuiltInRole | 'custom'>(),
  roleId: nullable(column.uuid),
  createdAt: column.instant,
});
