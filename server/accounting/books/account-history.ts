import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Currency } from '../../../shared/platform/money.ts';

/** Where money came from: a provider's name, or `offline`. */
export type MoneySource = string;

/** One contribution: a payment, a refund, a reversal or a reinstatement. */
export interface MoneyEvent {
  type: 'money';
  id: string;
  /** The original payment. For a payment, this is its own id. */
  paymentId: string;
  description: string;
  receiptNumber: number | null;
  source: MoneySource;
  /** The part that went toward what was owed. With the next two amounts, all signed, it adds up to the contribution. */
  owedCents: number;
  excessCents: number;
  coveredFeeCents: number;
  /** True for a forgiven refund, or the failure of one. Neither changes the plan's balance. */
  isForgiving: boolean;
  /** The money came with an import or a provider's history, so the organization's old books have it. */
  isHistory: boolean;
  /** The contribution's fund before any reclassification. */
  fundId: string | null;
}

export type AccountEvent = { date: CalendarDate } & (
  | MoneyEvent
  | { type: 'billed'; description: string; amountCents: number }
  | { type: 'canceled' }
  /** A contribution moved to another fund. If `contributionId` is null, the plan's balance moved. */
  | {
      type: 'reclassified';
      contributionId: string | null;
      fromFundId: string | null;
      toFundId: string | null;
    }
);

/** Everything that has happened to one subject (see `subjects.ts`), with the events in the order they were recorded. */
export interface AccountHistory {
  id: string;
  reference: string;
  personId: string;
  payerName: string;
  currency: Currency;
  /** Null if the subject is a payment and not a plan. */
  plan: {
    name: string;
    openedOn: CalendarDate;
    lastDueOn: CalendarDate;
    /** The plan's original total and fund. Later changes are among the events. */
    totalCents: number;
    fundId: string | null;
    /** The plan's current balance. */
    balanceCents: number;
  } | null;
  events: AccountEvent[];
}
