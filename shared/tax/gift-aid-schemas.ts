import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { chosenDate, date, id, requiredText, text } from '../platform/value-schemas.ts';
import {
  GIFT_AID_LIMITS,
  GIFT_AID_SCOPES,
  GIFT_AID_STATUSES,
  type GiftAidScope,
  type GiftAidStatus,
} from './gift-aid.ts';

export const giftAidSettings = z.object({
  isEnabled: z.boolean(),
  charityName: requiredText(LIMITS.name, 'Enter the charity’s name.'),
  hmrcReference: text(LIMITS.name)
    .toUpperCase()
    .regex(/^[A-Z]{1,2}\d{1,5}$/, 'Enter one or two letters and up to five digits, such as AB12345.'),
  charityType: z.enum(['trust', 'company']),
  /** The last day of the charity's accounting year, as `MM-DD`. It is ignored for a trust, which uses the tax year. */
  yearEnd: z
    .string()
    .refine((day) => date.safeParse(`2001-${day}`).success, 'Choose a day that this month has every year.'),
});
export type GiftAidSettings = z.output<typeof giftAidSettings>;

export const giftAidStatus = z.enum(Object.keys(GIFT_AID_STATUSES) as GiftAidStatus[]);

const scope = z.enum(Object.keys(GIFT_AID_SCOPES) as GiftAidScope[]);
const wording = requiredText(GIFT_AID_LIMITS.wording, 'Enter the wording that the donor agreed to.');
const source = z.enum(['checkout', 'portal', 'written', 'oral']);
export type DeclarationSource = z.output<typeof source>;

const address = z.object({
  house: text(GIFT_AID_LIMITS.name).default(''),
  address: text(GIFT_AID_LIMITS.address).default(''),
  postcode: text(GIFT_AID_LIMITS.postcode).default(''),
  isOverseas: z.boolean().default(false),
});

const donor = address.extend({
  title: text(GIFT_AID_LIMITS.title).default(''),
  firstName: requiredText(GIFT_AID_LIMITS.name, 'Enter a first name.'),
  lastName: requiredText(GIFT_AID_LIMITS.name, 'Enter a last name.'),
});

/**
 * `wording` is the text that the page showed. The server uses it only to check that the donor saw the current wording.
 */
export const donorDeclaration = donor.extend({ scope, wording });
export type DonorDeclaration = z.output<typeof donorDeclaration>;

export const staffDeclaration = donor.extend({
  personId: id,
  source: source.extract(['written', 'oral']),
  scope,
  /** The gift that the declaration covers, if its scope is `this_gift`. */
  contributionId: id.optional(),
  declaredOn: chosenDate,
  /** Only for a paper form with wording of its own. */
  wording: wording.optional(),
});
export type StaffDeclaration = z.output<typeof staffDeclaration>;

export const donorCorrection = donor.extend({ id });
export type DonorCorrection = z.output<typeof donorCorrection>;

export const declarationCancellation = z.object({ id, from: chosenDate });
export type DeclarationCancellation = z.output<typeof declarationCancellation>;

const token = { token: z.string().max(LIMITS.shortText) };
export const ownDeclaration = donorDeclaration.extend({ ...token, scope: scope.exclude(['this_gift']) });
export type OwnDeclaration = z.output<typeof ownDeclaration>;
export const ownDeclarationRef = z.object({ ...token, id });
export type OwnDeclarationRef = z.output<typeof ownDeclarationRef>;
export const ownAddress = ownDeclarationRef.extend(address.shape);
export type OwnAddress = z.output<typeof ownAddress>;

export const declarationView = donor.extend({
  id,
  source,
  scope,
  wording: z.string(),
  declaredOn: date,
  coversFrom: date.nullable(),
  canceledFrom: date.nullable(),
  isVerified: z.boolean(),
  /** An oral declaration covers nothing until this is set. */
  confirmationSentAt: z.date().nullable(),
  /** Why HMRC's schedule cannot take these details. */
  problems: z.array(z.string()),
  /** The date until which the declaration must be kept for HMRC. It is set only once the person has been erased. */
  keepUntil: date.nullable(),
});
export type DeclarationView = z.output<typeof declarationView>;

export const ownGiftAid = z.object({ charityName: z.string(), declarations: z.array(declarationView) });
export type OwnGiftAid = z.output<typeof ownGiftAid>;

export const giftExclusion = z.object({ contributionId: id, isExcluded: z.boolean() });
export type GiftExclusion = z.output<typeof giftExclusion>;

const claimTotals = z.object({
  giftCount: z.int(),
  giftsCents: z.int(),
  taxCents: z.int(),
  overclaimedTaxCents: z.int(),
});
export type ClaimTotals = z.output<typeof claimTotals>;

export const claimPeriod = z.object({ endDate: chosenDate });

export const claimPreview = claimTotals.extend({
  previewId: z.string(),
  scheduleCount: z.int(),
  /** Why no claim can be made yet. */
  obstacle: z.string().nullable(),
  toFix: z.array(
    z.object({ id, personId: id, name: z.string(), problems: z.array(z.string()), giftsCents: z.int() }),
  ),
  toFixCount: z.int(),
});
export type ClaimPreview = z.output<typeof claimPreview>;

export const claimRequest = claimPeriod.extend({ previewId: text(LIMITS.name) });
export type ClaimRequest = z.output<typeof claimRequest>;

export const claimRow = claimTotals.extend({
  id,
  number: z.int(),
  status: z.enum(['unfiled', 'filed', 'withdrawn']),
  endDate: date,
  createdAt: z.date(),
  scheduleCount: z.int(),
});
export type ClaimRow = z.output<typeof claimRow>;

export const scheduleRef = z.object({ id, part: z.int().min(1).max(GIFT_AID_LIMITS.claimLines).default(1) });
export type ScheduleRef = z.output<typeof scheduleRef>;

export const scheduleFile = z.object({ fileName: z.string(), base64: z.string() });
export type ScheduleFile = z.output<typeof scheduleFile>;
