import type { DeclineReason, GatewayRequest } from '../../gateways/gateway.ts';
import type { Consent } from '../../plans/authorization.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const OPEN_STATUSES = ['processing', 'unknown', 'requires_action', 'pending'] as const;

/** `canceled` means that no money moved and the payer is not to blame: the payment was withdrawn, or never ran. */
export type AttemptStatus = (typeof OPEN_STATUSES)[number] | 'succeeded' | 'declined' | 'canceled';

export const Attempts = defineTable('payment_attempts', {
  id: column.uuid,
  orgId: column.uuid,
  /** Who began the attempt: a payer on a form, the charge run, or a payer on an e-mailed link. */
  operation: column.oneOf<'checkout' | 'installment' | 'link'>(),
  checkoutId: nullable(column.uuid),
  paymentPlanId: nullable(column.uuid),
  gatewayAccountId: column.uuid,
  paymentMethodId: nullable(column.uuid),
  /** The last part of the idempotency key. */
  sequence: column.integer,
  idempotencyKey: column.text,
  request: column.json<GatewayRequest>(),
  amountCents: column.cents,
  /** The part of the amount that covers processing fees. */
  coveredFeeCents: column.cents,
  currency: column.currency,
  status: column.oneOf<AttemptStatus>(),
  /** The latest moment at which the request may have been sent. */
  lastSentAt: column.instant,
  /** Until this time one process is calling the gateway about the attempt, and other processes leave it alone. */
  leaseExpiresAt: nullable(column.instant),
  nextCheckAt: nullable(column.instant),
  /** How many times the gateway has been asked about the attempt since the first call. */
  checkCount: column.integer,
  gatewayPaymentId: nullable(column.text),
  verificationUrl: nullable(column.text),
  declineReason: nullable(column.oneOf<DeclineReason>()),
  /** For a decline: whether the gateway allows another try on the same method. */
  mayRetry: nullable(column.boolean),
  /** The gateway's own code or words, for staff only. */
  detail: nullable(column.text),
  /** A new authorization that takes effect if this attempt succeeds. */
  consent: nullable(column.json<Consent>()),
  /** The form or plan at which a payer made the attempt. With the two digests, it is used to detect card testing. */
  entryId: nullable(column.uuid),
  ipDigest: nullable(column.text),
  emailDigest: nullable(column.text),
  createdAt: column.instant,
  settledAt: nullable(column.instant),
});
export type Attempt = RowOf<typeof Attempts>;

export const AttemptInstallments = defineTable(
  'payment_attempt_installments',
  { orgId: column.uuid, attemptId: column.uuid, installmentId: column.uuid, amountCents: column.cents },
  ['attemptId', 'installmentId'],
);
export type AttemptInstallment = RowOf<typeof AttemptInstallments>;

export function isOpen({ status }: Attempt): boolean {
  return OPEN_STATUSES.some((open) => open === status);
}

export function isDirectDebit({ request }: Attempt): boolean {
  return request.methodTypes.includes('bacs_debit');
}
