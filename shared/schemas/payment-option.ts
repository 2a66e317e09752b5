import { z } from 'zod';
import { FREQUENCIES } from '../frequency.ts';
import { amountCents, date } from './values.ts';

const price = z.object({ totalAmountCents: amountCents, dueTodayCents: amountCents });

export const fullOption = price.extend({ kind: z.literal('full') });

export const planOption = price.extend({
  kind: z.literal('plan'),
  downPaymentAmountCents: amountCents,
  frequency: z.enum(FREQUENCIES),
  anchorDate: date,
  installments: z.array(
    z.object({ installmentNumber: z.int(), amountCents, dueDate: date, dueToday: z.boolean() }),
  ),
  autoCharge: z.boolean(),
  authorizationText: z.string(),
});
export type PlanOption = z.output<typeof planOption>;

export const paymentOption = z.discriminatedUnion('kind', [fullOption, planOption]);
export type PaymentOption = z.output<typeof paymentOption>;
