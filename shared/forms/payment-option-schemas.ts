import { z } from 'zod';
import { FREQUENCIES } from '../plans/frequency.ts';
import { amountCents, date } from '../platform/value-schemas.ts';

export const scheduledInstallment = z.object({
  installmentNumber: z.int(),
  amountCents,
  dueDate: date,
  /** Charged on top, where the payer covers processing fees. */
  feeCents: amountCents.optional(),
  /** On the last line of a recurring gift's schedule. */
  repeats: z
    .object({ frequency: z.enum(FREQUENCIES), intervalCount: z.int(), endDate: z.string().nullable() })
    .optional(),
});

const price = z.object({
  totalAmountCents: amountCents,
  dueTodayCents: amountCents,
  /** Charged on top of `dueTodayCents`, where the payer covers processing fees. */
  feeTodayCents: amountCents,
});

/** The discount has been taken off the total already. */
export const fullOption = price.extend({ kind: z.literal('full'), discountCents: amountCents });
export type FullOption = z.output<typeof fullOption>;

export const planOption = price.extend({
  kind: z.literal('plan'),
  downPaymentAmountCents: amountCents,
  frequency: z.enum(FREQUENCIES),
  intervalCount: z.int(),
  anchorDate: date,
  installments: z.array(scheduledInstallment.extend({ dueToday: z.boolean() })),
  chargeDaysBefore: z.int(),
  autoCharge: z.boolean(),
  authorizationText: z.string(),
});
export type PlanOption = z.output<typeof planOption>;

export const paymentOption = z.discriminatedUnion('kind', [fullOption, planOption]);
export type PaymentOption = z.output<typeof paymentOption>;
