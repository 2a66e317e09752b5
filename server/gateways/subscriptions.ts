import type { Cadence } from '../../shared/plans/cadence.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { NoVerdict } from './gateway.ts';

/**
 * Reads and changes the subscriptions that a provider charges by itself, in Pledgeline's own terms. When the provider
 * fails, a method returns `NoVerdict` and does not throw.
 */
export interface SubscriptionGateway {
  /** Lists one page of subscription ids, including those of ended subscriptions. `next` is null on the last page. */
  list(cursor: string | null): Promise<{ kind: 'listed'; ids: string[]; next: string | null } | NoVerdict>;
  /**
   * `subscription` is null if it does not exist or never began. The payments are read after the status, so a
   * subscription that is shown as ended has all of its payments.
   */
  read(
    gatewayId: string,
    timeZone: string,
  ): Promise<{ kind: 'read'; subscription: SubscriptionFacts | null } | NoVerdict>;
  /** Finds the subscription that a payment belongs to, for a provider whose payment webhooks do not name it. */
  ownerOf(gatewayPaymentId: string): Promise<{ kind: 'read'; gatewayId: string | null } | NoVerdict>;
  /** Each change gives the state to reach and not a step to take, so it is safe to repeat. */
  change(request: SubscriptionRequest): Promise<{ kind: 'changed' } | NoVerdict>;
}

export interface SubscriptionFacts {
  name: string | null;
  customerId: string | null;
  payer: { name: string | null; email: string | null };
  /** `failed` means that the provider has given up trying. */
  status: 'active' | 'paused' | 'failed' | 'canceled' | 'completed';
  /** Null if the subscription is not one fixed amount at a regular interval. */
  terms: (Cadence & { amountCents: number; currency: string }) | null;
  /** The next day for which no payment has been created yet. */
  nextDate: CalendarDate | null;
  pausedUntil: CalendarDate | null;
  endDate: CalendarDate | null;
  cancelOn: CalendarDate | null;
  createdAt: Date;
  /** All of the subscription's payments, oldest first. */
  payments: SubscriptionPayment[];
}

export interface SubscriptionPayment {
  /** Once the payment is paid, this is the id under which `Gateway` lists its refunds and disputes. */
  gatewayId: string;
  /** `waived` means that the payment was called off, or was closed without money passing through the provider. */
  status: 'paid' | 'pending' | 'failed' | 'waived';
  amountCents: number;
  currency: string;
  dueOn: CalendarDate;
  /** Also set for a payment that was collected and then failed. The return of that money is reported as a dispute. */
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
