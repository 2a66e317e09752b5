import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';
import type { Message } from './messages.ts';

export const Emails = defineTable('emails', {
  id: column.uuid,
  orgId: column.uuid,
  dedupeKey: column.text,
  recipient: column.text,
  message: column.json<Message>(),
  paymentPlanId: nullable(column.uuid),
  status: column.oneOf<'queued' | 'sent' | 'failed'>(),
  tryCount: column.integer,
  notBefore: nullable(column.instant),
  lastError: nullable(column.text),
  createdAt: column.instant,
  sentAt: nullable(column.instant),
});
export type Email = RowOf<typeof Emails>;

/** A payment has a row here once the mail server has accepted its receipt, or a copy of the receipt. */
export const SentReceipts = defineTable(
  'sent_receipts',
  { orgId: column.uuid, contributionId: column.uuid, sentAt: column.instant },
  ['contributionId'],
);
