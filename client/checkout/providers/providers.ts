import type { GatewayClient } from '../../../shared/payer/checkout-schemas.ts';
import type { EmbeddedFields } from './embedded-fields.ts';
import { stripeFields } from './stripe/stripe-fields.tsx';

/** By provider's name. One that sends payers to a page of its own needs no entry. */
const REGISTRY: Record<string, EmbeddedFields> = { stripe: stripeFields };

export function embeddedFieldsOf({ provider }: GatewayClient): EmbeddedFields {
  const fields = REGISTRY[provider];
  if (!fields) throw new Error(`No payment fields are registered for ${provider}.`);
  return fields;
}
