import { type CalendarDate, instantOf } from '../../../shared/platform/calendar.ts';
import { cents } from '../../../shared/platform/money.ts';
import { newId } from '../../platform/ids.ts';
import type { Contribution } from './tables.ts';

const NOON = 12;

/** What every way in must say of its money. A null `receiptNumber` is money that gets no receipt from us. */
type Stated =
  | 'orgId'
  | 'personId'
  | 'amountCents'
  | 'currency'
  | 'receivedAt'
  | 'receivedOn'
  | 'receiptNumber'
  | 'description'
  | 'purpose'
  | 'createdAt';

type Draft = Pick<Contribution, Stated> & Partial<Contribution>;

export type ReceiptedContribution = Contribution & { receiptNumber: number };

/**
 * Every contribution is made here, however its money came, and is stored by `storeContributions`. Unless the draft says
 * otherwise, it is a payment that was all owed, covers no fee, and is linked to nothing.
 */
export function newContribution(draft: Draft & { receiptNumber: number }): ReceiptedContribution;
export function newContribution(draft: Draft): Contribution;
export function newContribution(draft: Draft): Contribution {
  // Each field is named, since an import makes many of these and spreading so wide an object is slow.
  return {
    id: draft.id ?? newId(),
    orgId: draft.orgId,
    personId: draft.personId,
    kind: draft.kind ?? 'payment',
    originalId: draft.originalId ?? null,
    amountCents: draft.amountCents,
    excessCents: draft.excessCents ?? cents(0),
    coveredFeeCents: draft.coveredFeeCents ?? cents(0),
    currency: draft.currency,
    receivedAt: draft.receivedAt,
    receivedOn: draft.receivedOn,
    receiptNumber: draft.receiptNumber,
    description: draft.description,
    purpose: draft.purpose,
    fundId: draft.fundId ?? null,
    categoryId: draft.categoryId ?? null,
    campaignId: draft.campaignId ?? null,
    softCreditPersonId: draft.softCreditPersonId ?? null,
    methodDescription: draft.methodDescription ?? null,
    offlineMethod: draft.offlineMethod ?? null,
    attemptId: draft.attemptId ?? null,
    gatewayAccountId: draft.gatewayAccountId ?? null,
    gatewayPaymentId: draft.gatewayPaymentId ?? null,
    paymentPlanId: draft.paymentPlanId ?? null,
    installmentId: draft.installmentId ?? null,
    formSubmissionId: draft.formSubmissionId ?? null,
    importId: draft.importId ?? null,
    createdAt: draft.createdAt,
  };
}

type Correction = Pick<
  Contribution,
  'kind' | 'amountCents' | 'excessCents' | 'coveredFeeCents' | 'receivedAt' | 'receivedOn' | 'createdAt'
> & {
  id?: string;
  /** Goes before the description of the row that is corrected, as in "Refund: Tuition". */
  label: string;
};

/** A refund, reversal or reinstatement. It is filed as the row that it corrects, and has no receipt or gateway payment of its own. */
export function newCorrection(row: Contribution, { id, label, ...correction }: Correction): Contribution {
  return newContribution({
    ...row,
    ...correction,
    id,
    originalId: row.originalId ?? row.id,
    description: `${label}: ${row.description}`,
    receiptNumber: null,
    attemptId: null,
    gatewayAccountId: null,
    gatewayPaymentId: null,
  });
}

/** When money arrived, if only its day is known: at this moment if that is today, and otherwise at noon. */
export function instantReceived(
  day: CalendarDate,
  timeZone: string,
  { now, today }: { now: Date; today: CalendarDate },
): Date {
  return day === today ? now : instantOf(day, NOON, timeZone);
}
