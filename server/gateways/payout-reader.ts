import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Listed, NoVerdict } from './gateway.ts';

/** A payout with more is not broken down. */
export const MOST_PAYOUT_LINES = 100_000;

/** What reconciliation needs of a provider, in Pledgeline's words. No method throws for a provider's fault. */
export interface PayoutReader {
  /** Those created at or after an instant. */
  listPayouts(since: Date): Promise<Listed<PayoutFacts>>;
  /** Null if the account has no such payout. */
  readPayout(gatewayId: string): Promise<{ kind: 'read'; payout: PayoutFacts | null } | NoVerdict>;
  /** For a payout whose breakdown is `ready`. `unavailable` is for good. */
  listLines(
    payout: Pick<PayoutFacts, 'gatewayId' | 'amountCents'>,
  ): Promise<Listed<PayoutLineFacts> | { kind: 'unavailable' }>;
}

export interface PayoutFacts {
  gatewayId: string;
  amountCents: number;
  currency: string;
  /** One that was paid can still fail, and one that failed can be sent again. */
  status: 'pending' | 'paid' | 'failed';
  arrivesOn: CalendarDate;
  /** What the bank statement shows. */
  reference: string | null;
  failureReason: string | null;
  /** Whether the provider can say what is in it: not yet, now, or never. */
  breakdown: 'waiting' | 'ready' | 'unavailable';
  createdAt: Date;
}

/** Adds `amountCents - feeCents` to its payout. Both are whole, and in the payout's currency. */
export interface PayoutLineFacts {
  /** The first four are a contribution's kinds. A `returned_payout` is the money of one that failed. */
  kind: 'payment' | 'refund' | 'reversal' | 'reinstatement' | 'fee' | 'returned_payout' | 'other';
  gatewayPaymentId: string | null;
  /** The id of the refund, the dispute or the failed payout, where the provider gives one. */
  gatewaySourceId: string | null;
  /** The provider's word for a line that no contribution can stand for. It never names a payer. */
  description: string | null;
  /** Negative for money that went back, and zero for a fee that stands alone. */
  amountCents: number;
  /** Negative for a fee that was given back. */
  feeCents: number;
  /** The amount before the provider converted it, with the same sign. */
  original: { amountCents: number; currency: string } | null;
}
