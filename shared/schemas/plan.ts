import { z } from 'zod';
import { FREQUENCIES } from '../frequency.ts';
import { LIMITS } from '../limits.ts';
import { INSTALLMENT_STATUSES, PLAN_STATUSES } from '../statuses.ts';
import { contributionRow } from './contribution.ts';
import { amountCents, currency, date, id, named, paging, purpose, text } from './values.ts';

const status = z.enum(PLAN_STATUSES);

export const planFilter = paging.extend({
  status: status.optional(),
  formId: id.optional(),
  fundId: id.optional(),
  /** Part of the payer's name or e-mail address, or of the plan's name. */
  search: text(LIMITS.name).optional(),
});
export type PlanFilter = z.output<typeof planFilter>;

export const planRow = z.object({
  id,
  name: z.string(),
  donorName: z.string().nullable(),
  donorEmail: z.string(),
  currency,
  totalAmountCents: amountCents,
  paidAmountCents: amountCents,
  forgivenAmountCents: amountCents,
  /** Zero once the plan is canceled. */
  remainingAmountCents: amountCents,
  status,
  /** Something unpaid was due before today, or has been declined. */
  pastDue: z.boolean(),
  nextChargeDate: date.nullable(),
  formId: id.nullable(),
  formTitle: z.string().nullable(),
  createdAt: z.date(),
});
export type PlanRow = z.output<typeof planRow>;

export const planList = z.object({
  rows: z.array(planRow),
  total: z.int(),
  /** How many plans match the other filters, in each status. */
  statusCounts: z.partialRecord(status, z.int()),
});
export type PlanList = z.output<typeof planList>;

export const installmentRow = z.object({
  id,
  /** 0 is a down payment that has come to be owed again. */
  installmentNumber: z.int(),
  dueDate: date,
  amountCents,
  paidAmountCents: amountCents,
  forgivenAmountCents: amountCents,
  status: z.enum(INSTALLMENT_STATUSES),
  paidAt: z.date().nullable(),
  retryCount: z.int(),
  nextRetryDate: date.nullable(),
  lastError: z.string().nullable(),
  reminderSentAt: z.date().nullable(),
});
export type InstallmentRow = z.output<typeof installmentRow>;

const authorization = z.object({
  text: z.string(),
  acceptedAt: z.date(),
  ip: z.string().nullable(),
  /** The schedule as the payer saw it, whatever has moved since. */
  schedule: z.array(z.object({ installmentNumber: z.int(), amountCents, dueDate: date })),
});

export const planView = planRow.extend({
  donorPhone: z.string().nullable(),
  formSubmissionId: id.nullable(),
  purpose,
  collection: z.enum(['automatic', 'provider', 'manual']),
  frequency: z.enum(FREQUENCIES),
  downPaymentAmountCents: amountCents,
  reminderDaysBefore: z.int(),
  maxRetryAttempts: z.int(),
  fund: named.nullable(),
  category: named.nullable(),
  campaign: named.nullable(),
  personId: id,
  pausedUntil: date.nullable(),
  canceledAt: z.date().nullable(),
  cancelReason: z.string().nullable(),
  /** What was still unpaid when the plan was canceled. */
  canceledAmountCents: z.int(),
  completedAt: z.date().nullable(),
  authorization: authorization.nullable(),
  /** A dispute or a new card brand has stopped charging until the payer accepts again. */
  needsAuthorization: z.boolean(),
  earlierAuthorizations: z.array(authorization),
  paymentMethod: z
    .object({ description: z.string(), expMonth: z.int().nullable(), expYear: z.int().nullable() })
    .nullable(),
  installments: z.array(installmentRow),
  contributions: z.array(contributionRow),
});
export type PlanView = z.output<typeof planView>;
