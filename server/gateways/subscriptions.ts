import type { Cadence } from '../../shared/plans/cadence.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { NoVerdict } from './gateway.ts';

/** The subscriptions that a provider charges by itself, in Pledgeline's words. No method throws for a provider's fault. */
export interface SubscriptionGateway {
  /** One page of ids, ended ones included. `next` is null on the last page. */
  list(cursor: string | null): Promise<{ kind: 'listed'; ids: string[]; next: string | null } | NoVerdict>;
  /** Null for one that does not exist or never began. Its payments are read after its status, so an ended one lacks none. */
  read(
    gatewayId: string,
    timeZone: string,
  ): Promise<{ kind: 'read'; subscription: SubscriptionFacts | null } | NoVerdict>;
  /** For a provider whose news of a payment does not name its subscription. */
  ownerOf(gatewayPaymentId: string): Promise<{ kind: 'read'; gatewayId: string | null } | NoVerdict>;
  /** Each change names a state and not a step, so it is safe to repeat. */
  change(request: SubscriptionRequest): Promise<{ kind: 'changed' } | NoVerdict>;
}

export interface SubscriptionFacts {
  name: string | null;
  customerId: string | null;
  payer: { name: string | null; email: string | null };
  /** `failed` means that the provider has given up trying. */
  status: 'active' | 'paused' | 'failed' | 'canceled' | 'completed';
  /** Null where it is not one fixed amount at a regular interval. */
  terms: (Cadence & { amountCents: number; currency: string }) | null;
  /** The next day for which no payment has been created yet. */
  nextDate: CalendarDate | null;
  pausedUntil: CalendarDate | null;
  endDate: CalendarDate | null;
  cancelOn: CalendarDate | null;
  createdAt: Date;
  /** Whole, and oldest first. */
  payments: SubscriptionPayment[];
}

export interface SubscriptionPayment {
  /** Once it is paid, the id by which `Gateway` knows its refunds and disputes. */
  gatewayId: string;
  /** `waived` was called off, or settled with no money at the provider. */
  status: 'paid' | 'pending' | 'failed' | 'waived';
  amountCents: number;
  currency: string;
  dueOn: CalendarDate;
  /** Also set for a failed one that had been collected first. Its return is told as a dispute. */
  paidAt: Date | null;
}

export type SubscriptionChange =
  | { type: 'pause'; until: CalendarDate | null }
  | { type: 'resume' }
  | { type: 'cancel'; on: CalendarDate | null }
  | { type: 'amount'; amountCents: number }
  | { type: 'day'; date: CalendarDate }
  | { type: 'method'; gatewayMethodId: string };

export interface SubscriptionRequest {
  gatewayId: string;
  idempotencyKey: string;
  timeZone: string;
  change: SubscriptionChange;
}
