import type { Cents, Currency } from '../../shared/money.ts';

/** What the engine needs of a payment provider, in Pledgeline's words. No method throws for a provider's fault. */
export interface Gateway {
  /** Asks whose keys these are. */
  identify(): Promise<{ kind: 'identified'; accountId: string } | NoVerdict>;
  createCustomer(customer: NewCustomer): Promise<{ kind: 'created'; customerId: string } | NoVerdict>;
  /** Makes exactly one call, with the request's idempotency key. */
  send(request: GatewayRequest): Promise<Outcome>;
  /** Reads what became of a request, without the help of its idempotency key. `absent` proves that it never ran. */
  find(request: GatewayRequest, gatewayId: string | null): Promise<Outcome | { kind: 'absent' }>;
  /** Withdraws a payment that the payer could still complete. If they were quicker, returns that verdict instead. */
  cancel(request: GatewayRequest, gatewayId: string): Promise<Outcome>;
}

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
  source:
    | { type: 'saved'; methodId: string }
    | { type: 'entered'; token: string; saveForLater: boolean; returnUrl: string };
}

export interface MethodDetails {
  gatewayMethodId: string;
  type: 'card';
  brand: string;
  last4: string;
  expMonth: number;
  expYear: number;
}

export type DeclineReason =
  | 'insufficient_funds'
  | 'expired_card'
  | 'incorrect_details'
  | 'authentication_required'
  | 'authentication_failed'
  | 'method_unusable'
  | 'processing_error'
  /** Also stands for the reasons that a payer must not be told, such as a stolen card. */
  | 'declined';

export interface Decline {
  reason: DeclineReason;
  /** The provider's own code, for staff only. */
  code: string;
  mayRetry: boolean;
}

/** What the provider says the payment was, so that it can be checked against the attempt. */
export interface PaymentFacts {
  gatewayId: string;
  orgId: string | null;
  amountCents: number;
  /** Null where no money moves. */
  currency: string | null;
}

/** The provider's word on one payment. */
export type Verdict =
  | { kind: 'succeeded'; payment: PaymentFacts; method: MethodDetails | null }
  | { kind: 'pending'; payment: PaymentFacts }
  | { kind: 'requires_action'; payment: PaymentFacts; clientSecret: string }
  | { kind: 'canceled'; payment: PaymentFacts }
  | { kind: 'declined'; payment: PaymentFacts | null; decline: Decline };

export type NoVerdict =
  /** This call was turned away before it ran. That says nothing about an earlier call with the same key. */
  | { kind: 'refused'; reason: 'rate_limited' | 'unauthorized' | 'invalid_request'; detail: string }
  /** This call may or may not have run. */
  | { kind: 'unknown'; detail: string };

export type Outcome = Verdict | NoVerdict;
