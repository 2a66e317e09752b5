import { z } from 'zod';
import { contributionRow } from '../plans/contribution-schemas.ts';
import { planRow } from '../plans/plan-schemas.ts';
import { LIMITS } from '../platform/limits.ts';
import { currency, email, id, named, optionalText, requiredText } from '../platform/value-schemas.ts';
import { declarationView } from '../tax/gift-aid-schemas.ts';
import { receiptPolicy, statementYear } from '../tax/statement-schemas.ts';

export const personView = z.object({
  /** Another id than was asked for, if that person has been merged into this one. */
  id,
  name: z.string(),
  /** Null once erased. */
  email: z.string().nullable(),
  phone: z.string().nullable(),
  otherEmails: z.array(z.string()),
  paymentPlanEnabled: z.boolean(),
  /** Null follows the organization. */
  receiptPolicy: receiptPolicy.nullable(),
  statementYears: z.array(statementYear),
  groups: z.array(named),
  erasedAt: z.date().nullable(),
  createdAt: z.date(),
  totals: z.array(z.object({ currency, balanceCents: z.int(), paidCents: z.int() })),
  plans: z.array(planRow),
  methods: z.array(
    z.object({
      id,
      description: z.string(),
      expMonth: z.int().nullable(),
      expYear: z.int().nullable(),
      isInUse: z.boolean(),
    }),
  ),
  contributions: z.array(contributionRow),
  /** Other people's contributions that are credited to this person. They are in none of the totals. */
  softCredits: z.array(contributionRow),
  giftAidDeclarations: z.array(declarationView),
  submissions: z.array(z.object({ id, formTitle: z.string(), createdAt: z.date() })),
});
export type PersonView = z.output<typeof personView>;

export const personUpdate = z.object({
  id,
  name: requiredText(LIMITS.name, 'Enter a name.'),
  email,
  phone: optionalText(LIMITS.phone),
});
export type PersonUpdate = z.output<typeof personUpdate>;

/** `keepId`'s name and address are the ones that stay. */
export const personMerge = z.object({ keepId: id, mergeId: id });
export type PersonMerge = z.output<typeof personMerge>;

export const personDraft = personUpdate
  .omit({ id: true })
  .extend({ paymentPlanEnabled: z.boolean().default(false) });
export type PersonDraft = z.output<typeof personDraft>;

export const personIds = z
  .array(id)
  .min(1, 'Choose someone.')
  .max(LIMITS.pageSize, `Choose at most ${LIMITS.pageSize} people.`);

export const plansSwitch = z.object({ personIds, enabled: z.boolean() });
export type PlansSwitch = z.output<typeof plansSwitch>;

/** Leaves out those who were already as asked. */
export const peopleChanged = z.object({ changed: z.int() });
export type PeopleChanged = z.output<typeof peopleChanged>;
