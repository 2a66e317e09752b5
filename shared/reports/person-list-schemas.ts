import { z } from 'zod';
import { sortDirection, searching } from '../platform/listing-schemas.ts';
import { currency, date, id } from '../platform/value-schemas.ts';

export const personFilter = searching.extend({
  standing: z.enum(['owing', 'past_due']).optional(),
  groupId: id.optional(),
  paymentPlanEnabled: z.boolean().optional(),
  /** Amounts are sorted in the organization's own currency. */
  sort: z.enum(['name', 'plans', 'balance', 'nextPayment', 'paid']).default('name'),
  order: sortDirection.default('asc'),
});
export type PersonFilter = z.output<typeof personFilter>;

/** `paidCents` is net of what went back. */
const account = z.object({ currency, balanceCents: z.int(), paidCents: z.int() });
export type Account = z.output<typeof account>;

export const personRow = z.object({
  id,
  name: z.string(),
  /** Null once the person is erased. */
  email: z.string().nullable(),
  phone: z.string().nullable(),
  paymentPlanEnabled: z.boolean(),
  groupNames: z.array(z.string()),
  /** Plans that are neither completed nor canceled. */
  openPlanCount: z.int(),
  pastDue: z.boolean(),
  nextPaymentDate: date.nullable(),
  /** One for each currency in which the person has a plan or a contribution. */
  accounts: z.array(account),
});
export type PersonRow = z.output<typeof personRow>;

export const personTotals = z.object({ count: z.int(), sums: z.array(account) });
export type PersonTotals = z.output<typeof personTotals>;
