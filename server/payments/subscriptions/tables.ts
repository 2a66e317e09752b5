import type { Consent } from '../../plans/authorization.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Subscriptions = defineTable('provider_subscriptions', {
  id: column.uuid,
  orgId: column.uuid,
  gatewayAccountId: column.uuid,
  gatewaySubscriptionId: column.text,
  gatewayCustomerId: nullable(column.text),
  /** Null while it cannot be made a gift, as when its payer has no address. */
  paymentPlanId: nullable(column.uuid),
  postsByItself: column.boolean,
  /** Reads are numbered before they are made, so that a slow one never overwrites a later one. */
  readsBegun: column.integer,
  readApplied: column.integer,
  /** The donor's wish that we charge this gift ourselves. It takes effect once the provider says that it has ended. */
  successor: nullable(column.json<{ methodId: string; consent: Consent }>()),
  /** While there is a successor, when the provider is next asked to end it. */
  switchCheckAt: nullable(column.instant),
  endedAt: nullable(column.instant),
  createdAt: column.instant,
});
export type Subscription = RowOf<typeof Subscriptions>;

export const SubscriptionImports = defineTable('subscription_imports', {
  id: column.uuid,
  orgId: column.uuid,
  gatewayAccountId: column.uuid,
  /** The provider's own, for the page that this pass has yet to finish. */
  cursor: nullable(column.text),
  readCount: column.integer,
  /** Only subscriptions that were imported from a file are mirrored. */
  isSelective: column.boolean,
  lastError: nullable(column.text),
  /** Also the lease: no one else works on it before then. */
  nextRunAt: column.instant,
  /** Null during a pass. */
  finishedAt: nullable(column.instant),
  /** Payments made before this are history. */
  createdAt: column.instant,
});
export type SubscriptionImport = RowOf<typeof SubscriptionImports>;
