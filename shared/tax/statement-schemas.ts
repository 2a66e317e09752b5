import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { searching } from '../platform/listing-schemas.ts';
import { currency, date, id, optionalText, wholeNumber } from '../platform/value-schemas.ts';
import { RECEIPT_POLICIES } from './receipt-policy.ts';

export const receiptPolicy = z.enum(RECEIPT_POLICIES);

export const orgReceiptPolicy = z.object({ receiptPolicy });
export type OrgReceiptPolicy = z.output<typeof orgReceiptPolicy>;

/** A null policy means that the organization's receipt policy applies. */
export const ownReceiptPolicy = z.object({ receiptPolicy: receiptPolicy.nullable() });

export const legalDetails = z.object({
  legalName: optionalText(LIMITS.name),
  taxId: optionalText(LIMITS.taxId),
  postalAddress: optionalText(LIMITS.shortText),
});
export type LegalDetails = z.output<typeof legalDetails>;

export const statementYear = z.object({ startsOn: date, endsOn: date, label: z.string() });

/** A year is named by its first day. */
export const yearRef = z.object({ year: date });

export const statementYears = z.object({
  years: z.array(statementYear),
  /** The last tax year if it has gifts, or else the newest year that does. */
  usual: statementYear.nullable(),
});
export type StatementYears = z.output<typeof statementYears>;

/** `changed` means that the statement was mailed and the donor's gifts have changed since. */
const statementStatus = z.enum(['unsent', 'queued', 'sent', 'failed', 'changed']);
export type StatementStatus = z.output<typeof statementStatus>;

export const statementFilter = searching.extend({
  year: date.optional(),
  status: statementStatus.optional(),
});
export type StatementFilter = z.output<typeof statementFilter>;

export const statementRow = z.object({
  /** The donor's person id. */
  id,
  name: z.string(),
  email: z.string(),
  wantsAnnual: z.boolean(),
  giftCount: z.int(),
  totals: z.array(z.object({ currency, amountCents: z.int() })),
  status: statementStatus,
  sentAt: z.date().nullable(),
  /** Zero until a statement is mailed. */
  revision: z.int(),
});
export type StatementRow = z.output<typeof statementRow>;

export const statementProgress = z.object({
  donors: z.int(),
  unsent: z.int(),
  /** How many of the `unsent` donors have a receipt policy that promises an annual statement. */
  unsentAnnual: z.int(),
  queued: z.int(),
  sent: z.int(),
  failed: z.int(),
  changed: z.int(),
  hasLegalDetails: z.boolean(),
});
export type StatementProgress = z.output<typeof statementProgress>;

export const statementsDue = z.object({ year: statementYear, donors: z.int() });
export type StatementsDue = z.output<typeof statementsDue>;

export const statementMailing = yearRef.extend({
  /** The one donor to mail. If it is absent, all of the year's donors are mailed. */
  personId: id.optional(),
  onlyAnnual: z.boolean().default(false),
});
export type StatementMailing = z.output<typeof statementMailing>;

/** `replaces` is the revision that is being corrected, so that a repeated request does not send a second correction. */
export const statementCorrection = yearRef.extend({ personId: id, replaces: wholeNumber(1, 1_000_000) });
export type StatementCorrection = z.output<typeof statementCorrection>;

export const statementsQueued = z.object({ queued: z.int() });
export type StatementsQueued = z.output<typeof statementsQueued>;
