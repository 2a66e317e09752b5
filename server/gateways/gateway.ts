import type { MethodType } from '../../shared/gateways/describe-method.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Cents, Currency } from '../../shared/platform/money.ts';

/** What the engine needs of a payment provider, in Pledgeline's words. No method throws for a provider's fault. */
export interface Gateway {
  /** Asks whose keys these are. */
  identify(): Promise<{ kind: 'identified'; accountId: string } | NoVerdict>;
  createCustomer(customer: NewCustomer): Promise<{ kind: 'created'; customerId: string } | NoVerdict>;
  /** Asks for the payment once, with the request's idempotency key. With an id, carries on from that hosted page. */
  send(request: GatewayRequest, authorizationId?: string): Promise<Outcome>;
  /** Reads what became of a request, without the help of its idempotency key. `absent` proves that it never ran. */
  find(request: GatewayRequest, gatewayId: string | null): Promise<Outcome | { kind: 'absent' }>;
  /** Withdraws a payment that the payer could still complete. If they were quicker, returns that verdict instead. */
  cancel(request: GatewayRequest, gatewayId: string): Promise<Outcome>;
  /** Makes exactly one call, with the request's idempotency key. */
  refund(request: RefundRequest): Promise<{ kind: 'refunded'; refund: RefundFacts } | NoVerdict>;
  /** With an id, that one payment or saving of a method. With a date, the payments made since, whoever made them. */
  listPayments(scope: Scope): Promise<Listed<GatewayPayment>>;
  listRefunds(scope: Scope): Promise<Listed<RefundFacts>>;
  listDisputes(scope: Scope): Promise<Listed<DisputeFacts>>;
  /** After this the method cannot be charged. Safe to repeat. */
  forgetMethod(gatewayMethodId: string): Promise<{ kind: 'forgotten' } | NoVerdict>;
  /** A mandate that was replaced is read as its successor, under that one's id. */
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

/** Those of one payment, or those created at or after an instant. */
export type Scope = { gatewayPaymentId: string } | { since: Date };

/** Whole, and oldest first. */
export type Listed<Item> = { kind: 'listed'; items: Item[] } | NoVerdict;

interface NewCustomer {
  idempotencyKey: string;
  name: string;
  email: string;
}

/** Stored whole before it is sent, so that a resend is the same to the byte. */
export interface GatewayRequest {
  idempotencyKey: string;
  orgId: string;
  customerId: string;
  /** Zero saves the payment method and moves no money. */
  amountCents: Cents;
  currency: Currency;
  description: string;
  /** For a Direct Debit, which is submitted ahead: it is not collected before this day. */
  collectOn?: CalendarDate;
  /** Exactly those that the payer's page offered, or the one type of a saved method. */
  methodTypes: MethodType[];
  source:
    | { type: 'saved'; methodId: string }
    | { type: 'entered'; token: string; saveForLater: boolean; returnUrl: string }
    /** A saved method, with its owner at the page to pass the bank's check. The token only tells one try from another. */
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
  /** For a bank debit, only insufficient funds may be. */
  mayRetry: boolean;
}

/** What the provider says the payment was, so that it can be checked against the attempt. */
export interface PaymentFacts {
  gatewayId: string;
  /** The id by which it went while it was only a hosted page. */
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
  /** The payer must pass their bank's check, or else fill in the provider's own page, whose address only `send` gives. */
  | {
      kind: 'requires_action';
      payment: PaymentFacts;
      clientSecret: string;
      hostedPage?: { url: string | null };
    }
  /** The payer has finished at the hosted page, and the payment has yet to be sent. */
  | { kind: 'authorized'; payment: PaymentFacts }
  /** Created but never tried, as a 500 can leave it. Nothing has been decided. */
  | { kind: 'unconfirmed'; payment: PaymentFacts }
  | { kind: 'canceled'; payment: PaymentFacts }
  | { kind: 'declined'; payment: PaymentFacts | null; decline: Decline };

export type NoVerdict =
  /** This call was turned away before it ran. That says nothing about an earlier call with the same key. */
  | { kind: 'refused'; reason: 'rate_limited' | 'unauthorized' | 'invalid_request'; detail: string }
  /** This call may or may not have run. */
  | { kind: 'unknown'; detail: string };

export type Outcome = Verdict | NoVerdict;

/** A payment as the provider holds it, with enough to rebuild its attempt if ours has been lost. */
export interface GatewayPayment extends PaymentFacts {
  /** Null unless Pledgeline made it. */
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
  /** What our books say has been refunded before. A provider that can check it refuses if it knows better. */
  refundedCents?: number;
}

export interface RefundFacts {
  gatewayId: string;
  gatewayPaymentId: string;
  /** Null for one that was made in the provider's dashboard. */
  idempotencyKey: string | null;
  amountCents: number;
  currency: string;
  /** A refund that is still on its way has left the balance, and counts as made. It can fail weeks later. */
  hasFailed: boolean;
  createdAt: Date;
}

export interface DisputeFacts {
  gatewayId: string;
  gatewayPaymentId: string;
  amountCents: number;
  currency: string;
  /** An inquiry has taken no money, and `dropped` is one that ended so. */
  status: 'inquiry' | 'dropped' | 'open' | 'won' | 'lost';
  /** The provider's own code. */
  reason: string;
  /** A bank debit that bounced after it had seemed to succeed. The payer has contested nothing. */
  isLateReturn: boolean;
  respondBy: Date | null;
  createdAt: Date;
}

/** A webhook says only what to look at. The object is then read afresh, so the order of events cannot matter. */
export interface GatewayEvent {
  gatewayId: string;
  type: string;
  /** Null for an event that is of no concern to us. `reversal` is a refund or a dispute, named by its payment's id, and `refund` one named by its own. */
  subject: {
    kind: 'payment' | 'reversal' | 'refund' | 'method' | 'payout' | 'subscription';
    gatewayId: string;
  } | null;
}
