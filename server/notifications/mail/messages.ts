import type { OrderLine } from '../../../shared/forms/order-schemas.ts';
import type { PlanOption } from '../../../shared/forms/payment-option-schemas.ts';
import type { AttentionKind } from '../../../shared/notifications/attention.ts';
import type { PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import type { ScheduledInstallment } from '../../../shared/plans/build-schedule.ts';
import type { PlanKind } from '../../../shared/plans/statuses.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Cents, Currency } from '../../../shared/platform/money.ts';
import type { Purpose } from '../../../shared/platform/value-schemas.ts';
import type { DeclarationSource } from '../../../shared/tax/gift-aid-schemas.ts';
import type { Statement } from '../statement-print/statement.ts';

// A message holds the facts of an e-mail as they were when it was queued. It is stored as JSON and put into words when
// it is sent, so a later release must still be able to read each of these shapes.

interface Payment {
  amountCents: Cents;
  dueDate: CalendarDate;
}

interface Failure extends Payment {
  /** Safe to show the payer. */
  reason: string;
  methodDescription: string | null;
}

/**
 * What follows a failed payment: we try again (`retry`), the payer must confirm it with their bank (`confirm`), the
 * plan has `stopped` or is `paused`, or the amount is still due for the payer to `pay`.
 */
export type Remedy = 'retry' | 'confirm' | 'stopped' | 'paused' | 'pay';

export type PlanMessage =
  | {
      kind: 'plan_confirmation';
      option: PlanOption;
      lines?: OrderLine[];
      methodDescription: string | null;
      acceptedAt: string;
      note: string | null;
    }
  | ({
      kind: 'reminder';
      methodDescription: string | null;
      isAutomatic: boolean;
      chargeDate?: CalendarDate;
      /** For a Direct Debit: the day on which it is sent to the gateway. */
      submittedOn?: CalendarDate;
    } & Payment)
  | ({ kind: 'payment_due'; bankReference?: string } & Payment)
  | ({ kind: 'payment_failed'; nextRetryDate: CalendarDate | null; remedy: Remedy } & Failure)
  | { kind: 'authorization_needed'; methodDescription: string; hasMandateEnded?: boolean }
  | ({ kind: 'plan_failed_notice'; payerEmail: string; balanceCents: Cents; tryCount: number } & Failure)
  | { kind: 'plan_completed'; paidCents: Cents }
  | {
      kind: 'plan_invitation';
      schedule: ScheduledInstallment[];
      needsAuthorization: boolean;
      collection?: 'automatic' | 'manual' | 'provider';
    }
  | { kind: 'method_replaced'; methodDescription: string }
  | {
      kind: 'plan_changed';
      change: PlanChange;
      schedule: ScheduledInstallment[];
      balanceCents: Cents | null;
      awaitsPayer?: boolean;
      inFlightCents?: Cents;
    }
  | { kind: 'change_proposed'; changeId: string; change: PlanChange; schedule: ScheduledInstallment[] }
  | { kind: 'card_expiring'; methodDescription: string; lastDay: CalendarDate }
  | { kind: 'new_link' };

interface AboutPlan {
  planId: string;
  planName: string;
  planKind?: PlanKind;
  payerName: string | null;
  currency: Currency;
}

interface Receipt {
  kind: 'receipt';
  receiptNumber: number;
  payerName: string | null;
  description: string;
  purpose: Purpose;
  amountCents: Cents;
  currency: Currency;
  /** The processing fee that the payer covered. It is included in `amountCents`. */
  coveredFeeCents?: Cents;
  /** For a payment in full. */
  order?: { lines: OrderLine[]; discountCents: Cents };
  receivedOn: CalendarDate;
  methodDescription: string | null;
  /** The plan's remaining balance. Null if the receipt shows none, as on a copy or for a canceled plan. */
  balanceCents: Cents | null;
  nextPayment: Payment | null;
  /** Missed installments were moved to later dates. */
  rescheduled: boolean;
  note: string | null;
}

interface AboutPayment {
  payerName: string | null;
  description: string;
  amountCents: Cents;
  currency: Currency;
}

type PaymentMessage =
  | { kind: 'payment_pending'; verificationUrl: string | null; collectedOn?: CalendarDate }
  | { kind: 'payment_in_full_failed'; reason: string }
  | {
      kind: 'refund';
      methodDescription: string | null;
      owedAgainOn: CalendarDate | null;
      isOffline: boolean;
    };

interface GiftAidMessage {
  kind: 'gift_aid';
  change: 'declared' | 'verified' | 'corrected' | 'canceled';
  personId: string;
  payerName: string;
  homeAddress: string;
  charityName: string;
  source: DeclarationSource;
  wording: string;
  declaredOn: CalendarDate;
  coversFrom: CalendarDate | null;
  canceledFrom: CalendarDate | null;
  isVerified: boolean;
}

export type Message =
  | (PlanMessage & AboutPlan)
  | (PaymentMessage & AboutPayment)
  | Receipt
  | ({ kind: 'statement'; personId: string } & Statement)
  | { kind: 'address_changed'; personId: string; maskedAddress: string }
  | { kind: 'attention'; counts: Partial<Record<AttentionKind, number>> }
  | { kind: 'invitation'; invitationId: string; roleName: string }
  | { kind: 'method_changed'; change: 'added' | 'removed'; payerName: string; methodDescription: string }
  | { kind: 'portal_link' }
  | GiftAidMessage
  | { kind: 'email_code'; encryptedCode: string }
  | { kind: 'password_reset'; encryptedUrl: string };

export type MessageOf<Kind extends Message['kind']> = Extract<Message, { kind: Kind }>;
