import type { ReviewReason, ReviewStatus } from '../../../shared/payments/review.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const ReviewItems = defineTable('review_items', {
  id: column.uuid,
  orgId: column.uuid,
  /** A provider's name, or one of `OTHER_SOURCES`. */
  source: column.text,
  /** The name of the group that the payment arrived with, as staff see it, such as a month of subscription payments. */
  batch: column.text,
  /**
   * Unique within the source, so no payment is posted twice. For a gateway's payment, this is its id at the gateway.
   */
  externalReference: column.text,
  gatewayAccountId: nullable(column.uuid),
  subscriptionId: nullable(column.uuid),
  amountCents: column.cents,
  currency: column.currency,
  dueOn: nullable(column.date),
  receivedOn: column.date,
  /** True if the payment was made before Pledgeline began keeping these books, so its payer is sent no e-mail. */
  isHistory: column.boolean,
  /** The payer's name as the source gives it. It is kept only until the item is matched to a person. */
  payerName: nullable(column.text),
  personId: nullable(column.uuid),
  paymentPlanId: nullable(column.uuid),
  fundId: nullable(column.uuid),
  campaignId: nullable(column.uuid),
  softCreditPersonId: nullable(column.uuid),
  status: column.oneOf<ReviewStatus>(),
  /** Why the item waits for staff. Null for an item that is posted automatically. */
  reason: nullable(column.oneOf<ReviewReason>()),
  lastError: nullable(column.text),
  contributionId: nullable(column.uuid),
  /** When the gateway was asked for refunds and disputes made before this item was posted. */
  reversalsReadAt: nullable(column.instant),
  createdAt: column.instant,
});
export type ReviewItem = RowOf<typeof ReviewItems>;
