import type { ReviewReason, ReviewStatus } from '../../../shared/payments/review.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const ReviewItems = defineTable('review_items', {
  id: column.uuid,
  orgId: column.uuid,
  /** A provider's name, or one of `OTHER_SOURCES`. */
  source: column.text,
  /** What it came in with, in staff's words. */
  batch: column.text,
  /** Unique within its source, which is why nothing posts twice. From a gateway, the payment's id. */
  externalReference: column.text,
  gatewayAccountId: nullable(column.uuid),
  subscriptionId: nullable(column.uuid),
  amountCents: column.cents,
  currency: column.currency,
  dueOn: nullable(column.date),
  receivedOn: column.date,
  /** It moved before Pledgeline was keeping these books, so its payer is sent nothing. */
  isHistory: column.boolean,
  /** Kept only while no person is known. */
  payerName: nullable(column.text),
  personId: nullable(column.uuid),
  paymentPlanId: nullable(column.uuid),
  fundId: nullable(column.uuid),
  campaignId: nullable(column.uuid),
  softCreditPersonId: nullable(column.uuid),
  status: column.oneOf<ReviewStatus>(),
  /** Null for money that posts by itself. */
  reason: nullable(column.oneOf<ReviewReason>()),
  lastError: nullable(column.text),
  contributionId: nullable(column.uuid),
  /** When the gateway was asked what had gone back before this was posted. */
  reversalsReadAt: nullable(column.instant),
  createdAt: column.instant,
});
export type ReviewItem = RowOf<typeof ReviewItems>;
