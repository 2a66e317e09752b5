import type { Consent } from '../../plans/authorization.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Subscriptions = defineTable('provider_subscriptions', {
  id: column.uuid,
  orgId: column.uuid,
  gatewayAccountId: column.uuid,
  gatewaySubscriptionId: column.text,
  gatewayCustomerId: nullable(column.text),
  /** Null while no gift can be created for the subscription, as when its payer has no e-mail address. */
  paymentPlanId: nullable(column.uuid),
  /** Whether its payments are posted without review by staff. */
  postsByItself: column.boolean,
  /** Each read from the provider is numbered before it is made, so that a slow read never overwrites a later one. */
  readsBegun: column.integer,
  readApplied: column.integer,
  /**
   * The donor's request that we charge this gift ourselves. It takes effect once the provider says that the
   * subscription has ended.
   */
  successor: nullable(column.json<{ methodId: string; consent: Consent }>()),
  /** While `successor` is set, when the provider is next asked to end the subscription. */
  switchCheckAt: nullable(column.instant),
  endedAt: nullable(column.instant),
  createdAt: column.instant,
});
export type Subscription = RowOf<typeof Subscriptions>;

export const SubscriptionImports = defineTable('subscription_imports', {
  id: column.uuid,
  orgId: column.uuid,
  gatewayAccountId: column.uuid,
  /** The provider's cursor for the page that this pass has yet to finish. */
  cursor: nullable(column.text),
  readCount: column.integer,
  /** Only subscriptions that were imported from a file are mirrored. */
  isSelective: column.boolean,
  lastError: nullable(column.text),
  /**
   * When the next pass is due. It is also the lease: a running pass moves it forward so that no other process starts
   * one.
   */
  nextRunAt: column.instant,
  /** Null during a pass. */
  finishedAt: nullable(column.instant),
  /** Payments made before this are history. */
  createdAt: column.instant,
});
export type SubscriptionImport = RowOf<typeof SubscriptionImports>;
