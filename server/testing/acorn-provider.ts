import { createHmac } from 'node:crypto';
import { z } from 'zod';
import { secretText } from '../../shared/gateways/provider-schemas.ts';
import type { Gateway, GatewayPayment, RefundFacts } from '../gateways/gateway.ts';
import type { Provider } from '../gateways/provider.ts';

export const ACORN_KEYS = { apiKey: 'acorn-trial-1', signingKey: 'a-signing-key' };

const sign = (body: string | Buffer, key: string) => createHmac('sha256', key).update(body).digest('hex');

/**
 * A made-up provider, held in memory, which no source file knows. It takes cards in dollars, from $5, two days ahead,
 * and has neither subscriptions nor payouts.
 */
export function createAcorn(now: () => Date) {
  const payments: GatewayPayment[] = [];
  const refunds: RefundFacts[] = [];
  const method = {
    gatewayMethodId: 'NUT-1',
    type: 'card',
    brand: 'visa',
    last4: '1111',
    expMonth: 1,
    expYear: 2040,
  };
  const listed = (items, scope, idField) => ({
    kind: 'listed',
    items: items.filter((each) =>
      scope.since ? each.createdAt >= scope.since : each[idField] === scope.gatewayPaymentId,
    ),
  });
  const sentWith = (key: string) => payments.find(({ idempotencyKey }) => idempotencyKey === key)?.outcome;

  function addRefund(gatewayPaymentId: string, amountCents: number, idempotencyKey: string | null = null) {
    const gatewayId = `BACK-${refunds.length + 1}`;
    refunds.push({
      gatewayId,
      gatewayPaymentId,
      idempotencyKey,
      amountCents,
      currency: 'USD',
      hasFailed: false,
      createdAt: now(),
    });
    return refunds.at(-1);
  }

  const openGateway = (apiKey: string): Gateway => ({
    identify: async () =>
      apiKey === ACORN_KEYS.apiKey
        ? { kind: 'identified', accountId: 'TREE-1' }
        : { kind: 'refused', reason: 'unauthorized', detail: 'No such key.' },
    createCustomer: async () => ({ kind: 'created', customerId: 'SQUIRREL-1' }),
    async send({ idempotencyKey, orgId, customerId, amountCents, currency, description, source }) {
      if (!sentWith(idempotencyKey)) {
        const payment = {
          gatewayId: `OAK-${payments.length + 1}`,
          orgId,
          amountCents,
          currency,
          createdAt: now(),
        };
        const outcome = { kind: 'succeeded', payment, method };
        payments.push({
          ...payment,
          idempotencyKey,
          customerId,
          description,
          savesMethod: !!source.saveForLater,
          outcome,
        });
      }
      return sentWith(idempotencyKey);
    },
    find: async ({ idempotencyKey }) => sentWith(idempotencyKey) ?? { kind: 'absent' },
    cancel: async ({ idempotencyKey }) => sentWith(idempotencyKey),
    refund: async ({ gatewayPaymentId, amountCents, idempotencyKey }) => ({
      kind: 'refunded',
      refund: addRefund(gatewayPaymentId, amountCents, idempotencyKey),
    }),
    listPayments: async (scope) => listed(payments, scope, 'gatewayId'),
    listRefunds: async (scope) => listed(refunds, scope, 'gatewayPaymentId'),
    listDisputes: async () => ({ kind: 'listed', items: [] }),
    forgetMethod: async () => ({ kind: 'forgotten' }),
    readMethod: async () => ({ kind: 'read', method }),
  });

  const provider: Provider = {
    name: 'acorn',
    title: 'Acorn',
    credentials: {
      fields: [
        { name: 'apiKey', role: 'secretKey', label: 'Acorn key', variable: 'ACORN_API_KEY' },
        { name: 'signingKey', role: 'webhookSecret', label: 'Signing key', variable: 'ACORN_SIGNING_KEY' },
      ],
      schema: z.object({
        apiKey: secretText(/^acorn-(trial|real)-\d+$/, 'An Acorn key starts with acorn-.'),
        signingKey: z.string().nullable().default(null),
      }),
      isLive: (apiKey) => apiKey.startsWith('acorn-real-'),
      noun: 'key',
      isPlural: false,
    },
    openGateway,
    methods: {
      card: {
        title: 'An Acorn payment',
        currencies: { codes: ['USD'], inWords: 'dollars' },
        leastCents: 500,
        leadDays: 2,
      },
    },
    entry: {
      kind: 'embedded',
      scriptUrl: null,
      origins: { script: ['https://js.acorn.example'], frame: [], connect: [] },
    },
    ids: { payment: /^OAK-\d+$/ },
    webhooks: {
      signatureHeader: 'acorn-seal',
      read(body, signature, secret) {
        if (signature !== sign(body, secret)) return null;
        const { id, type, payment } = JSON.parse(body.toString());
        return [{ gatewayId: id, type, subject: { kind: 'reversal', gatewayId: payment }, payload: body }];
      },
      events: new Map([['gave_back', 'Payment refunded']]),
      mustSelectEvents: false,
    },
    wording: {
      collects: 'card payments',
      howToConnect: 'Copy the key from Acorn.',
      whenLive: 'Connected. Payments move real money.',
      whenTesting: 'Connected with a trial key. No real money moves.',
      formsNow: 'can now take payments.',
      keyRefused: 'Acorn did not accept this key.',
      whyWebhook: 'Add this address in Acorn.',
      withoutWebhookSecret: 'Without a signing key, every event from Acorn is refused.',
    },
  };

  return {
    provider,
    payments,
    refunds,
    /** Refunds as if in Acorn's own dashboard, and returns the webhook that tells of it. */
    refundInDashboard(payment: string, amountCents: number) {
      const body = JSON.stringify({
        id: addRefund(payment, amountCents).gatewayId,
        type: 'gave_back',
        payment,
      });
      return { body, signature: sign(body, ACORN_KEYS.signingKey) };
    },
  };
}
