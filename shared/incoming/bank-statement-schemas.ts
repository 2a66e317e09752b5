import { z } from 'zod';
import { id, named, optionalText } from '../platform/value-schemas.ts';
import { BANK_REFERENCE_LENGTH, referenceKey } from './bank-reference.ts';

const { least, most } = BANK_REFERENCE_LENGTH;

export const bankDetails = z.object({
  planId: id,
  bankReference: optionalText(most)
    .refine(
      (value) => /^[A-Za-z0-9 ./&-]*$/.test(value ?? ''),
      'Use only letters without accents, digits, spaces and . / & -',
    )
    .refine(
      (value) => !value || referenceKey(value).length >= least,
      `Use at least ${least} letters or digits.`,
    ),
  /** Its payer is sent no reminders and no links to pay. */
  isStandingOrder: z.boolean(),
});
export type BankDetails = z.output<typeof bankDetails>;

/** Why a statement's line waits, and whose it may be, as the books stand now. */
export const lineExplanation = z.object({
  wording: z.string().nullable(),
  doubts: z.array(z.string()),
  /** The best first. */
  candidates: z.array(z.object({ person: named, plan: named.nullable(), reasons: z.array(z.string()) })),
});
export type LineExplanation = z.output<typeof lineExplanation>;
