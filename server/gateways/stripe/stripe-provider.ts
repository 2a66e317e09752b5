import { z } from 'zod';
import { type Config, origin, readVariables, url } from '../../platform/config.ts';
import type { Provider } from '../provider.ts';
import type { StripeConnection } from './stripe-client.ts';
import { STRIPE_EVENTS } from './stripe-event-names.ts';
import { readStripeEvent } from './stripe-events.ts';
import { createStripeGateway } from './stripe-gateway.ts';
import { stripeKeys } from './stripe-keys.ts';
import { createStripePayoutReader } from './stripe-payouts.ts';
import { createStripeSubscriptions } from './stripe-subscriptions.ts';

const settings = z.object({
  STRIPE_API_BASE: origin('http://127.0.0.1:12111').optional(),
  STRIPE_JS_URL: url(/^https?$/, 'http://127.0.0.1:12111/stripe.js').optional(),
});

const STRIPE_JS = ['https://js.stripe.com', 'https://*.js.stripe.com'];
const DASHBOARD = 'https://dashboard.stripe.com';

export function stripeProvider({ variables, gatewayTimeoutMs: timeoutMs }: Config): Provider {
  const { STRIPE_API_BASE: apiBase = null, STRIPE_JS_URL: scriptUrl = null } = readVariables(
    settings,
    variables,
  );
  const connection = (secretKey: string): StripeConnection => ({ secretKey, apiBase, timeoutMs });
  const unlessStandIn = (origins: string[]): string[] => (scriptUrl ? [new URL(scriptUrl).origin] : origins);
  return {
    name: 'stripe',
    title: 'Stripe',
    credentials: {
      fields: [
        {
          name: 'publishableKey',
          role: 'publishableKey',
          label: 'Publishable key',
          placeholder: 'pk_…',
          variable: 'STRIPE_PUBLISHABLE_KEY',
        },
        {
          name: 'secretKey',
          role: 'secretKey',
          label: 'Secret key',
          placeholder: 'sk_…',
          variable: 'STRIPE_SECRET_KEY',
        },
        {
          name: 'webhookSecret',
          role: 'webhookSecret',
          label: 'Webhook signing secret',
          placeholder: 'whsec_…',
          variable: 'STRIPE_WEBHOOK_SECRET',
        },
      ],
      schema: stripeKeys,
      isLive: (secretKey) => secretKey.includes('_live_'),
      noun: 'keys',
      isPlural: true,
    },
    openGateway: (secretKey) => createStripeGateway(connection(secretKey)),
    methods: {
      card: { title: 'A card payment', leadDays: 0 },
      us_bank_account: {
        title: 'A bank payment',
        currencies: { codes: ['USD'], inWords: 'US dollars' },
        leadDays: 0,
      },
    },
    entry: {
      kind: 'embedded',
      scriptUrl,
      // These are the origins that Stripe's security guide lists.
      origins: {
        script: unlessStandIn([...STRIPE_JS, 'https://maps.googleapis.com']),
        frame: unlessStandIn([...STRIPE_JS, 'https://hooks.stripe.com']),
        connect: unlessStandIn(['https://api.stripe.com', 'https://maps.googleapis.com']),
      },
    },
    ids: {
      payment: /^pi_\w+$/,
      // Stripe's export leads with a charge's id, and its API gives us a payment intent's.
      exportedPayment: /^(?:ch|py|pi)_\w+$/,
      saved: {
        customer: { pattern: /^cus_\w+$/, example: 'cus_123' },
        method: { pattern: /^(?:pm|card|src|ba)_\w+$/, example: 'pm_123' },
      },
    },
    webhooks: {
      signatureHeader: 'stripe-signature',
      read(body, signature, secret, now) {
        const event = readStripeEvent(body, signature, secret, now);
        return event && [{ ...event, payload: body }];
      },
      events: STRIPE_EVENTS,
      mustSelectEvents: true,
    },
    subscriptions: {
      open: (secretKey) => createStripeSubscriptions(connection(secretKey)),
      id: { pattern: /^sub_\w+$/, prefix: 'sub_' },
      canChangeDay: true,
      takesDates: true,
      takesNewCard: true,
      createsPaymentsAhead: false,
    },
    payouts: {
      open: (secretKey) => createStripePayoutReader(connection(secretKey)),
      whyNoBreakdown: 'made by hand',
    },
    dashboard: {
      disputesUrl: `${DASHBOARD}/disputes`,
      payments: { idPrefix: 'pi_', url: `${DASHBOARD}/payments` },
    },
    wording: {
      collects: 'card payments',
      howToConnect: 'Copy the keys from the API keys page of your Stripe account.',
      whenLive: 'Connected. Payments move real money.',
      whenTesting: 'Connected with test keys. No real money moves.',
      formsNow: 'can now take payments.',
      keyRefused:
        'Stripe did not accept this secret key. Copy it again from the API keys page of your Stripe account.',
      whyWebhook:
        'Add this address as a webhook endpoint in Stripe, so that refunds and disputes show up here at once.',
      withoutWebhookSecret:
        'Without a signing secret, every event from Stripe is refused: refunds and disputes show up late, and replaced cards not at all. Copy the endpoint’s secret from Stripe, then choose Replace keys above.',
    },
    servesSampleOrg: apiBase !== null,
  };
}
