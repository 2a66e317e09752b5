import type { PayoutLineRow } from '../../../shared/payments/payout-schemas.ts';
import type { PayoutFacts } from '../../gateways/payout-reader.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Payouts = defineTable('payouts', {
  id: column.uuid,
  orgId: column.uuid,
  gatewayAccountId: column.uuid,
  gatewayPayoutId: column.text,
  amountCents: column.sumOfCents,
  currency: column.currency,
  status: column.oneOf<PayoutFacts['status']>(),
  arrivesOn: column.date,
  reference: nullable(column.text),
  failureReason: nullable(column.text),
  /** The payout has lines once this is `itemized` or `unavailable`, and the provider is never asked for them again. */
  breakdown: column.oneOf<PayoutFacts['breakdown'] | 'itemized'>(),
  readAt: column.instant,
  createdAt: column.instant,
});
export type Payout = RowOf<typeof Payouts>;

export const PayoutLines = defineTable('payout_lines', {
  id: column.uuid,
  orgId: column.uuid,
  payoutId: column.uuid,
  lineNumber: column.integer,
  kind: column.oneOf<PayoutLineRow['kind']>(),
  gatewayPaymentId: nullable(column.text),
  gatewaySourceId: nullable(column.text),
  description: nullable(column.text),
  amountCents: column.sumOfCents,
  feeCents: column.sumOfCents,
  originalAmountCents: nullable(column.sumOfCents),
  originalCurrency: nullable(column.text),
  paymentId: nullable(column.uuid),
  /**
   * If this is set and `isMatched` is false, the contribution was found but its amount or currency differs from the
   * line's.
   */
  contributionId: nullable(column.uuid),
  returnedPayoutId: nullable(column.uuid),
  isMatched: column.boolean,
  /** The fund that staff chose. If the line is matched later, its payment's fund is used instead. */
  fundId: nullable(column.uuid),
  note: nullable(column.text),
  explainedAt: nullable(column.instant),
});
export type PayoutLine = RowOf<typeof PayoutLines>;

export const PayoutReadings = defineTable(
  'payout_readings',
  {
    gatewayAccountId: column.uuid,
    orgId: column.uuid,
    readUntil: nullable(column.instant),
    lastError: nullable(column.text),
  },
  ['gatewayAccountId'],
);
