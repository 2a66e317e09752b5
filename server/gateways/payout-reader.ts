import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Listed, NoVerdict } from './gateway.ts';

/** A payout with more lines than this is not broken down into lines. */
export const MOST_PAYOUT_LINES = 100_000;

/**
 * Reads a provider's payouts for reconciliation, in Pledgeline's own terms. When the provider fails, a method returns
 * `NoVerdict` and does not throw.
 */
export interface PayoutReader {
  /** Lists the payouts created at or after an instant. */
  listPayouts(since: Date): Promise<Listed<PayoutFacts>>;
  /** `payout` is null if the account has no such payout. */
  readPayout(gatewayId: string): Promise<{ kind: 'read'; payout: PayoutFacts | null } | NoVerdict>;
  /**
   * Lists the lines of a payout whose breakdown is `ready`. `unavailable` is permanent, so there is no use in asking
   * again.
   */
  listLines(
    payout: Pick<PayoutFacts, 'gatewayId' | 'amountCents'>,
  ): Promise<Listed<PayoutLineFacts> | { kind: 'unavailable' }>;
}

export interface PayoutFacts {
  gatewayId: string;
  amountCents: number;
  currency: string;
  /** A paid payout can still fail, and a failed payout can be sent again. */
  status: 'pending' | 'paid' | 'failed';
  arrivesOn: CalendarDate;
  /** What the bank statement shows. */
  reference: string | null;
  failureReason: string | null;
  /** Whether the provider can list the payout's lines: not yet, now, or never. */
  breakdown: 'waiting' | 'ready' | 'unavailable';
  createdAt: Date;
}

/**
 * One line of a payout, which adds `amountCents - feeCents` to it. Both amounts are whole minor units of the payout's
 * currency.
 */
export interface PayoutLineFacts {
  /**
   * The first four kinds are also kinds of contribution. A `returned_payout` is the money of a failed payout coming
   * back.
   */
  kind: 'payment' | 'refund' | 'reversal' | 'reinstatement' | 'fee' | 'returned_payout' | 'other';
  gatewayPaymentId: string | null;
  /** The id of the refund, the dispute or the failed payout, where the provider gives one. */
  gatewaySourceId: string | null;
  /** The provider's description of a line that cannot match any contribution. It never names a payer. */
  description: string | null;
  /** Negative for money that went back, and zero for a fee that stands alone. */
  amountCents: number;
  /** Negative for a fee that was given back. */
  feeCents: number;
  /** The amount before the provider converted it, with the same sign. */
  original: { amountCents: number; currency: string } | null;
}
