import type { GiftAidScope } from '../../../shared/tax/gift-aid.ts';
import type { ClaimRow, DeclarationSource } from '../../../shared/tax/gift-aid-schemas.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Declarations = defineTable('gift_aid_declarations', {
  id: column.uuid,
  orgId: column.uuid,
  personId: column.uuid,
  source: column.oneOf<DeclarationSource>(),
  scope: column.oneOf<GiftAidScope>(),
  wording: column.text,
  title: column.text,
  firstName: column.text,
  lastName: column.text,
  house: column.text,
  address: column.text,
  postcode: column.text,
  isOverseas: column.boolean,
  needsFixing: column.boolean,
  declaredOn: column.date,
  formSubmissionId: nullable(column.uuid),
  contributionId: nullable(column.uuid),
  coversFrom: nullable(column.date),
  /** The first day whose gifts it does not cover. */
  canceledFrom: nullable(column.date),
  verifiedAt: nullable(column.instant),
  keepUntil: nullable(column.date),
  createdAt: column.instant,
});
export type Declaration = RowOf<typeof Declarations>;

export const Claims = defineTable('gift_aid_claims', {
  id: column.uuid,
  orgId: column.uuid,
  number: column.integer,
  status: column.oneOf<ClaimRow['status']>(),
  endDate: column.date,
  giftCount: column.integer,
  giftsCents: column.sumOfCents,
  taxCents: column.sumOfCents,
  overclaimedTaxCents: column.sumOfCents,
  createdAt: column.instant,
});
export type Claim = RowOf<typeof Claims>;

export const ClaimLines = defineTable('gift_aid_claim_lines', {
  id: column.uuid,
  orgId: column.uuid,
  claimId: column.uuid,
  contributionId: column.uuid,
  sequence: column.integer,
  /** An amount of the gift, not of the tax. Negative if the tax on it is being repaid to HMRC. */
  amountCents: column.cents,
  declarationId: nullable(column.uuid),
});

export const ClaimSchedules = defineTable('gift_aid_schedules', {
  id: column.uuid,
  orgId: column.uuid,
  claimId: column.uuid,
  part: column.integer,
  content: column.bytes,
});
