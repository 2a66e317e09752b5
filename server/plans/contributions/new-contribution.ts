import { type CalendarDate, instantOf } from '../../../shared/platform/calendar.ts';
import { cents } from '../../../shared/platform/money.ts';
import { newId } from '../../platform/ids.ts';
import type { Contribution } from './tables.ts';

const NOON = 12;

/** The fields that every caller must supply. A null `receiptNumber` means that we issue no receipt for the money. */
type RequiredField =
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

type Draft = Pick<Contribution, RequiredField> & Partial<Contribution>;

export type ReceiptedContribution = Contribution & { receiptNumber: number };

/**
 * Every contribution is built here, whatever its source, and is stored by `storeContributions`. By default it is a
 * payment with no overpayment, no covered fee and no links to other rows.
 */
export function newContribution(draft: Draft & { receiptNumber: number }): ReceiptedContribution;
export function newContribution(draft: Draft): Contribution;
export function newContribution(draft: Draft): Contribution {
  // List each field, because an import builds many contributions and spreading an object this large is slow.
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

/**
 * Builds a refund, reversal or reinstatement. It has the same fund, category and campaign as the row that it corrects,
 * and no receipt or gateway payment of its own.
 */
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

/**
 * The time to record for money when only its day is known: the current time if that day is today, and otherwise noon.
 */
export function instantReceived(
  day: CalendarDate,
  timeZone: string,
  { now, today }: { now: Date; today: CalendarDate },
): Date {
  return day === today ? now : instantOf(day, NOON, timeZone);
}
