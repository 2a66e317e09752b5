import type Stripe from 'stripe';
import type { MethodDetails, Outcome, PaymentFacts } from '../gateway.ts';
import { declineOf } from './stripe-declines.ts';

export type Intent = Stripe.PaymentIntent | Stripe.SetupIntent;

export const KEY_METADATA = 'pledgeline_key';
export const ORG_METADATA = 'pledgeline_org';

export function outcomeOfIntent(intent: Intent): Outcome {
  switch (intent.status) {
    case 'succeeded':
      return { kind: 'succeeded', payment: factsOf(intent), method: methodOf(intent) };
    case 'processing':
      return { kind: 'pending', payment: factsOf(intent) };
    case 'requires_action':
      return { kind: 'requires_action', payment: factsOf(intent), clientSecret: intent.client_secret ?? '' };
    case 'canceled':
      return { kind: 'canceled', payment: factsOf(intent) };
    case 'requires_payment_method': {
      const error = intent.object === 'payment_intent' ? intent.last_payment_error : intent.last_setup_error;
      return { kind: 'declined', payment: factsOf(intent), decline: declineOf(error ?? {}) };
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
  };
}

function methodOf({ payment_method: method }: Intent): MethodDetails | null {
  if (!method || typeof method === 'string' || !method.card) return null;
  const { brand, last4, exp_month: expMonth, exp_year: expYear } = method.card;
  return { gatewayMethodId: method.id, type: 'card', brand, last4, expMonth, expYear };
}
