import type Stripe from 'stripe';
import type { GatewayPayment, MethodDetails, Outcome, PaymentFacts } from '../gateway.ts';
import { declineOf } from './stripe-declines.ts';
import { detailsOf } from './stripe-methods.ts';
import { idOf, instantOf } from './stripe-replies.ts';

export type Intent = Stripe.PaymentIntent | Stripe.SetupIntent;

export const KEY_METADATA = 'pledgeline_key';
export const ORG_METADATA = 'pledgeline_org';

export const WITH_METHOD = { expand: ['payment_method'] };
export const WITH_METHODS = { expand: ['data.payment_method'] };

export function outcomeOfIntent(intent: Intent): Outcome {
  switch (intent.status) {
    case 'succeeded':
      return { kind: 'succeeded', payment: factsOf(intent), method: methodOf(intent) };
    case 'processing':
      return pending(intent, null);
    case 'requires_action': {
      const microdeposits = intent.next_action?.verify_with_microdeposits;
      if (microdeposits) return pending(intent, microdeposits.hosted_verification_url);
      return { kind: 'requires_action', payment: factsOf(intent), clientSecret: intent.client_secret ?? '' };
    }
    case 'requires_confirmation':
      return { kind: 'unconfirmed', payment: factsOf(intent) };
    case 'canceled':
      return { kind: 'canceled', payment: factsOf(intent) };
    case 'requires_payment_method': {
      const error = intent.object === 'payment_intent' ? intent.last_payment_error : intent.last_setup_error;
      if (!error) return { kind: 'unconfirmed', payment: factsOf(intent) };
      return { kind: 'declined', payment: factsOf(intent), decline: declineOf(error) };
    }
    default:
      return { kind: 'unknown', detail: `Stripe's reply has the unexpected status "${intent.status}".` };
  }
}

export function factsOf(intent: Intent): PaymentFacts {
  const isPayment = intent.object === 'payment_intent';
  return {
    gatewayId: intent.id,
    orgId: intent.metadata?.[ORG_METADATA] ?? null,
    amountCents: isPayment ? intent.amount : 0,
    currency: isPayment ? intent.currency.toUpperCase() : null,
    createdAt: instantOf(intent.created),
  };
}

export function paymentOf(intent: Intent): GatewayPayment {
  return {
    ...factsOf(intent),
    idempotencyKey: intent.metadata?.[KEY_METADATA] ?? null,
    customerId: idOf(intent.customer),
    description: intent.description ?? '',
    savesMethod: intent.object === 'setup_intent' || intent.setup_future_usage === 'off_session',
    outcome: outcomeOfIntent(intent),
  };
}

function pending(intent: Intent, verificationUrl: string | null): Outcome {
  return { kind: 'pending', payment: factsOf(intent), method: methodOf(intent), verificationUrl };
}

function methodOf({ payment_method: method }: Intent): MethodDetails | null {
  return method && typeof method !== 'string' ? detailsOf(method) : null;
}
