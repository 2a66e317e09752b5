import { z } from 'zod';
import { chosenDate, currency, id, paging } from '../platform/value-schemas.ts';
import { ATTENTION_KINDS } from './attention.ts';

export const attentionRow = z.object({
  id,
  kind: z.enum(ATTENTION_KINDS),
  /** For `failed_webhook` and `undelivered_mail`, the id to replay or resend. */
  subject: z.string(),
  planId: id.nullable(),
  planName: z.string().nullable(),
  submissionId: id.nullable(),
  personId: id.nullable(),
  /** For `card_testing`, the form on which it happens. */
  formId: id.nullable(),
  /** For `failed_refund`, the contribution that was to be refunded. */
  paymentId: id.nullable(),
  payerName: z.string().nullable(),
  amountCents: z.int().nullable(),
  currency: currency.nullable(),
  detail: z.string().nullable(),
  raisedAt: z.date(),
  dueAt: z.date(),
  isLate: z.boolean(),
  assigneeId: id.nullable(),
  assigneeName: z.string().nullable(),
});
export type AttentionRow = z.output<typeof attentionRow>;

export const attentionFilter = paging.extend({ assigneeId: id.optional() });
export type AttentionFilter = z.output<typeof attentionFilter>;

/** Without `dueOn`, the due time stays. */
export const assignment = z.object({ id, assigneeId: id.nullable(), dueOn: chosenDate.optional() });
export type Assignment = z.output<typeof assignment>;

const webhookStatus = z.enum(['received', 'processed', 'ignored', 'failed']);

export const webhookFilter = paging.extend({ status: webhookStatus.optional() });
export type WebhookFilter = z.output<typeof webhookFilter>;

export const webhookRow = z.object({
  id,
  gatewayEventId: z.string(),
  type: z.string(),
  status: webhookStatus,
  lastError: z.string().nullable(),
  receivedAt: z.date(),
});
export type WebhookRow = z.output<typeof webhookRow>;
