import { z } from 'zod';
import { type Config, origin, readVariables } from '../../platform/config.ts';
import type { Provider } from '../provider.ts';
import { type GoCardlessConnection, isLiveToken } from './gocardless-client.ts';
import { GOCARDLESS_EVENTS } from './gocardless-event-names.ts';
import { readGoCardlessEvents } from './gocardless-events.ts';
import { createGoCardlessGateway } from './gocardless-gateway.ts';
import { goCardlessKeys } from './gocardless-keys.ts';
import { createGoCardlessPayoutReader } from './gocardless-payouts.ts';
import { createGoCardlessSubscriptions } from './gocardless-subscriptions.ts';

const settings = z.object({ GOCARDLESS_API_BASE: origin('http://127.0.0.1:12111').optional() });

export function goCardlessProvider({ variables, gatewayTimeoutMs: timeoutMs }: Config): Provider {
  const { GOCARDLESS_API_BASE: apiBase = null } = readVariables(settings, variables);
  const connection = (accessToken: string): GoCardlessConnection => ({ accessToken, apiBase, timeoutMs });
  return {
    name: 'gocardless',
    title: 'GoCardless',
    onlyFor: {
      // Bacs takes pounds only, from accounts in the United Kingdom.
      fits: ({ country, currency }) => country === 'GB' && currency === 'GBP',
      refusal: 'Direct Debit is for organizations in the United Kingdom that collect pounds.',
    },
    credentials: {
      fields: [
        {
          name: 'accessToken',
          role: 'secretKey',
          label: 'Access token',
          placeholder: 'live_…',
          variable: 'GOCARDLESS_ACCESS_TOKEN',
        },
        {
          name: 'webhookSecret',
          role: 'webhookSecret',
          label: 'Webhook secret',
          variable: 'GOCARDLESS_WEBHOOK_SECRET',
        },
      ],
      schema: goCardlessKeys,
      isLive: isLiveToken,
      noun: 'token',
      isPlural: false,
    },
    openGateway: (accessToken) => createGoCardlessGateway(connection(accessToken)),
    methods: {
      bacs_debit: {
        title: 'A Direct Debit',
        currencies: { codes: ['GBP'], inWords: 'pounds' },
        leastCents: 100,
        // GoCardless needs three working days, and a week holds that many even at Easter.
        leadDays: 7,
      },
    },
    entry: { kind: 'hosted' },
    ids: { payment: /^PM[\dA-Z]{4,}$/ },
    webhooks: {
      signatureHeader: 'webhook-signature',
      read: readGoCardlessEvents,
      events: GOCARDLESS_EVENTS,
      mustSelectEvents: false,
    },
    subscriptions: {
      open: (accessToken) => createGoCardlessSubscriptions(connection(accessToken)),
      id: { pattern: /^SB[\dA-Z]+$/, prefix: 'SB' },
      canChangeDay: false,
      takesDates: false,
      takesNewCard: false,
      createsPaymentsAhead: true,
    },
    payouts: {
      open: (accessToken) => createGoCardlessPayoutReader(connection(accessToken)),
      whyNoBreakdown: 'over six months old',
    },
    dashboard: { payments: { idPrefix: 'PM', url: 'https://manage.gocardless.com/payments/{id}' } },
    wording: {
      collects: 'Direct Debits',
      howToConnect:
        'To take Direct Debits, create a read-write access token under Developers in your GoCardless dashboard.',
      whenLive: 'Connected. Direct Debits move real money.',
      whenTesting: 'Connected with a sandbox token. No real money moves.',
      formsNow: 'now offer Direct Debit.',
      keyRefused:
        'GoCardless did not accept this access token. Create a read-write token under Developers in your GoCardless dashboard.',
      whyWebhook:
        'Add this address as a webhook endpoint in GoCardless, so that its news shows up here at once.',
      withoutWebhookSecret:
        'Without a webhook secret, every event from GoCardless is refused: failures show up late, and a canceled Direct Debit only at its next payment. Copy the endpoint’s secret, then choose Replace keys.',
    },
  };
}
