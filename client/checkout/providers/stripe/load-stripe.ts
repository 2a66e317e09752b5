import type { Stripe } from '@stripe/stripe-js';
import { loadStripe } from '@stripe/stripe-js/pure';
import type { GatewayClient } from '../../../../shared/payer/checkout-schemas.ts';

type StripeClient = Omit<GatewayClient, 'provider'>;

const loading = new Map<string, Promise<Stripe>>();

function loadScript(src: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}

async function load({ publishableKey, scriptUrl }: StripeClient): Promise<Stripe> {
  // `loadStripe` uses a Stripe.js that is on the page already, which is how the operator's own address takes effect.
  if (scriptUrl) await loadScript(scriptUrl);
  const stripe = await loadStripe(publishableKey);
  if (!stripe) throw new Error('Stripe.js did not load.');
  return stripe;
}

/** Loads once for each key. A failure is forgotten, so that it can be tried again. */
export function loadStripeJs(client: StripeClient): Promise<Stripe> {
  const { publishableKey } = client;
  const stripe = loading.get(publishableKey) ?? load(client);
  loading.set(publishableKey, stripe);
  stripe.catch(() => loading.delete(publishableKey));
  return stripe;
}
