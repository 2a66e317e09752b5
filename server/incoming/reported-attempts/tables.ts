import type { DeclineReason } from '../../gateways/gateway.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const HookSecrets = defineTable('hook_secrets', { orgId: column.uuid, secretEncrypted: column.text }, [
  'orgId',
]);

export const ReportedAttempts = defineTable('reported_attempts', {
  id: column.uuid,
  orgId: column.uuid,
  paymentPlanId: column.uuid,
  providerReference: column.text,
  status: column.oneOf<'pending' | 'declined' | 'succeeded'>(),
  amountCents: column.cents,
  currency: column.currency,
  /** One of our own decline reasons. The sender's text is never stored, since it could name the donor. */
  declineReason: nullable(column.oneOf<DeclineReason>()),
  contributionId: nullable(column.uuid),
  attemptedAt: column.instant,
});
export type ReportedAttempt = RowOf<typeof ReportedAttempts>;
