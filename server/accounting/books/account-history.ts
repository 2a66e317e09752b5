import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Currency } from '../../../shared/platform/money.ts';

/** A provider's name, or `offline`. */
export type MoneySource = string;

export interface MoneyEvent {
  type: 'money';
  id: string;
  /** The payment that it is, or belongs to. */
  paymentId: string;
  description: string;
  receiptNumber: number | null;
  source: MoneySource;
  /** These three are signed, and add up to the contribution. */
  owedCents: number;
  excessCents: number;
  coveredFeeCents: number;
  /** A forgiven refund, or the failure of one. It leaves the plan's balance as it is. */
  isForgiving: boolean;
  isHistory: boolean;
  /** The fund that it had at first. */
  fundId: string | null;
}

export type AccountEvent = { date: CalendarDate } & (
  | MoneyEvent
  | { type: 'billed'; description: string; amountCents: number }
  | { type: 'canceled' }
  /** Of a contribution, or without one of the plan's balance. */
  | { type: 'refiled'; contributionId: string | null; fromFundId: string | null; toFundId: string | null }
);

/** All that has happened to one subject, in the order in which it was recorded. */
export interface AccountHistory {
  id: string;
  reference: string;
  personId: string;
  payerName: string;
  currency: Currency;
  /** Null for a payment that stands alone. */
  plan: {
    name: string;
    openedOn: CalendarDate;
    lastDueOn: CalendarDate;
    /** The total and the fund that it had at first. */
    totalCents: number;
    fundId: string | null;
    /** As it stands now. */
    balanceCents: number;
  } | null;
  events: AccountEvent[];
}
