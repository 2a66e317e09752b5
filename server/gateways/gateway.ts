import type { MethodType } from '../../shared/gateways/describe-method.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Cents, Currency } from '../../shared/platform/money.ts';

/**
 * The calls that Pledgeline makes to a payment provider, in Pledgeline's own terms. When the provider fails, a method
 * returns `NoVerdict` and does not throw.
 */
export interface Gateway {
  /** Asks the provider which account the API keys belong to. */
  identify(): Promise<{ kind: 'identified'; accountId: string } | NoVerdict>;
  createCustomer(customer: NewCustomer): Promise<{ kind: 'created'; customerId: string } | NoVerdict>;
  /**
   * Requests the payment once, with the request's idempotency key. With an `authorizationId`, it continues from the
   * hosted page that the payer has finished.
   */
  send(request: GatewayRequest, authorizationId?: string): Promise<Outcome>;
  /**
   * Looks up what became of a request, in a way that works after the provider has forgotten the idempotency key.
   * `absent` means that the provider shows no such payment, though one may still appear after a call that ended in a
   * 500.
   */
  find(request: GatewayRequest, gatewayId: string | null): Promise<Outcome | { kind: 'absent' }>;
  /**
   * Cancels a payment that the payer could still complete. If the payer completed it first, returns that verdict
   * instead.
   */
  cancel(request: GatewayRequest, gatewayId: string): Promise<Outcome>;
  /** Makes exactly one call, with the request's idempotency key. */
  refund(request: RefundRequest): Promise<{ kind: 'refunded'; refund: RefundFacts } | NoVerdict>;
  /**
   * Given an id, lists that one payment, or that one request to save a method. Given a time, lists all payments made
   * since, including those of other systems.
   */
  listPayments(scope: ListScope): Promise<Listed<GatewayPayment>>;
  listRefunds(scope: ListScope): Promise<Listed<RefundFacts>>;
  listDisputes(scope: ListScope): Promise<Listed<DisputeFacts>>;
  /** After this the method cannot be charged. Safe to repeat. */
  forgetMethod(gatewayMethodId: string): Promise<{ kind: 'forgotten' } | NoVerdict>;
  /** If a mandate has been replaced, returns the mandate that replaced it, with the new mandate's id. */
  readMethod(
    gatewayMethodId: string,
    options?: { withOwner: boolean },
  ): Promise<
    { kind: 'read'; method: MethodDetails | null; hasEnded?: boolean; owner?: MethodOwner } | NoVerdict
  >;
}

/** The customer that a method is saved for. */
export interface MethodOwner {
  customerId: string;
  email: string | null;
}

/** Which items to list: those of one payment, or those created at or after an instant. */
export type ListScope = { gatewayPaymentId: string } | { since: Date };

/** A complete list, oldest first, or the reason why it could not be read. */
export type Listed<Item> = { kind: 'listed'; items: Item[] } | NoVerdict;

interface NewCustomer {
  idempotencyKey: string;
  name: string;
  email: string;
}

/** A request for a payment. All of it is stored before it is sent, so that a resend is identical. */
export interface GatewayRequest {
  idempotencyKey: string;
  orgId: string;
  customerId: string;
  /** Zero saves the payment method and moves no money. */
  amountCents: Cents;
  currency: Currency;
  description: string;
  /** The earliest day on which to collect a Direct Debit, which is submitted some days ahead. */
  collectOn?: CalendarDate;
  /** Exactly the types that the payer's page offered, or the one type of a saved method. */
  methodTypes: MethodType[];
  source:
    | { type: 'saved'; methodId: string }
    | { type: 'entered'; token: string; saveForLater: boolean; returnUrl: string }
    /**
     * A saved method whose owner is at the page to pass the bank's security check. The token only tells one try from
     * another.
     */
    | { type: 'confirmed'; methodId: string; token: string; returnUrl: string; saveForLater?: boolean };
}

export interface MethodDetails {
  gatewayMethodId: string;
  type: MethodType;
  /** A card's network, or a bank's name. */
  brand: string;
  last4: string;
  expMonth: number | null;
  expYear: number | null;
}

export type DeclineReason =
  | 'insufficient_funds'
  | 'expired_card'
  | 'incorrect_details'
  | 'authentication_required'
  | 'authentication_failed'
  /** A bank account's microdeposits were not confirmed in time. */
  | 'not_verified'
  | 'method_unusable'
  | 'processing_error'
  /** Also stands for the reasons that a payer must not be told, such as a stolen card. */
  | 'declined';

export interface Decline {
  reason: DeclineReason;
  /** The provider's own code, for staff only. */
  code: string;
  /** Whether the same method may be tried again. A bank debit may be retried only after insufficient funds. */
  mayRetry: boolean;
}

/** What the provider says the payment was, so that it can be checked against the attempt. */
export interface PaymentFacts {
  gatewayId: string;
  /** The id that the payment had while it was only a hosted page. */
  authorizationId?: string;
  /** For a Direct Debit: the day on which it leaves the payer's account. */
  collectedOn?: CalendarDate;
  orgId: string | null;
  amountCents: number;
  /** Null where no money moves. */
  currency: string | null;
  createdAt: Date;
}

/** The provider's word on one payment. */
export type Verdict =
  | { kind: 'succeeded'; payment: PaymentFacts; method: MethodDetails | null }
  /** A bank debit on its way. With a `verificationUrl`, it first waits for the payer to confirm microdeposits there. */
  | { kind: 'pending'; payment: PaymentFacts; method: MethodDetails | null; verificationUrl: string | null }
  /**
   * The payer must pass their bank's security check, or fill in the provider's hosted page. Only `send` returns that
   * page's URL.
   */
  | {
      kind: 'requires_action';
      payment: PaymentFacts;
      clientSecret: string;
      hostedPage?: { url: string | null };
    }
  /** The payer has finished at the hosted page, and the payment has yet to be sent. */
  | { kind: 'authorized'; payment: PaymentFacts }
  /** The payment was created but never tried, which can happen after a 500. Nothing has been decided. */
  | { kind: 'unconfirmed'; payment: PaymentFacts }
  | { kind: 'canceled'; payment: PaymentFacts }
  | { kind: 'declined'; payment: PaymentFacts | null; decline: Decline };

export type NoVerdict =
  /**
   * The provider turned this call away before running it. That says nothing about an earlier call with the same
   * idempotency key.
   */
  | { kind: 'refused'; reason: 'rate_limited' | 'unauthorized' | 'invalid_request'; detail: string }
  /** This call may or may not have run. */
  | { kind: 'unknown'; detail: string };

export type Outcome = Verdict | NoVerdict;

/** A payment as the provider holds it, with enough to rebuild its attempt if ours has been lost. */
export interface GatewayPayment extends PaymentFacts {
  /** Null unless Pledgeline made the payment. */
  idempotencyKey: string | null;
  customerId: string | null;
  description: string;
  savesMethod: boolean;
  outcome: Outcome;
}

export interface RefundRequest {
  idempotencyKey: string;
  orgId: string;
  gatewayPaymentId: string;
  amountCents: Cents;
  /**
   * How much of the payment the books show as already refunded. A provider that can check this refuses the refund if
   * its own total differs.
   */
  refundedCents?: number;
}

export interface RefundFacts {
  gatewayId: string;
  gatewayPaymentId: string;
  /** Null for a refund that was made in the provider's dashboard. */
  idempotencyKey: string | null;
  amountCents: number;
  currency: string;
  /**
   * False for a refund that is still on its way: its money has left the balance, so it counts as made. A refund can
   * fail weeks later.
   */
  hasFailed: boolean;
  createdAt: Date;
}

export interface DisputeFacts {
  gatewayId: string;
  gatewayPaymentId: string;
  amountCents: number;
  currency: string;
  /** An `inquiry` has taken no money, and `dropped` is an inquiry that ended without taking any. */
  status: 'inquiry' | 'dropped' | 'open' | 'won' | 'lost';
  /** The provider's own code for the reason. */
  reason: string;
  /** True for a bank debit that bounced after it had seemed to succeed. The payer has contested nothing. */
  isLateReturn: boolean;
  respondBy: Date | null;
  createdAt: Date;
}

/**
 * A provider's webhook, which says only which object to look at. The object is then read afresh, so the order in which
 * events arrive does not matter.
 */
export interface GatewayEvent {
  gatewayId: string;
  type: string;
  /**
   * Null for an event that we ignore. A `reversal` is a refund or a dispute, and `gatewayId` is its payment's id. For a
   * `refund`, `gatewayId` is the refund's own id.
   */
  subject: {
    kind: 'payment' | 'reversal' | 'refund' | 'method' | 'payout' | 'subscription';
    gatewayId: string;
  } | null;
}
