import type Stripe from 'stripe';
import type { Gateway, GatewayRequest, Outcome } from '../gateway.ts';
import { createStripeClient, type StripeConnection } from './stripe-client.ts';
import { noVerdictOf, outcomeOfError } from './stripe-errors.ts';
import { type Intent, KEY_METADATA, ORG_METADATA, outcomeOfIntent } from './stripe-intents.ts';

const WITH_METHOD = { expand: ['payment_method'] };

export function createStripeGateway(connection: StripeConnection): Gateway {
  const stripe = createStripeClient(connection);
  return {
    identify: () =>
      stripe.v1.accounts
        .retrieveCurrent()
        .then((account) => ({ kind: 'identified' as const, accountId: idOf(account) }))
        .catch(noVerdictOf),

    // No money moves, so the SDK may retry. That also rides out a twin request holding the same key.
    createCustomer: ({ idempotencyKey, name, email }) =>
      stripe.v1.customers
        .create({ name, email }, { idempotencyKey, maxNetworkRetries: 2 })
        .then((customer) => ({ kind: 'created' as const, customerId: idOf(customer) }))
        .catch(noVerdictOf),

    send: (request) => createIntent(stripe, request).then(outcomeOfIntent).catch(outcomeOfError),

    find: (request, gatewayId) =>
      (gatewayId ? retrieveIntent(stripe, request, gatewayId) : searchIntents(stripe, request))
        .then((intent) => (intent ? outcomeOfIntent(intent) : { kind: 'absent' as const }))
        .catch(noVerdictOf),

    cancel: (request, gatewayId) => cancelIntent(stripe, request, gatewayId).catch(noVerdictOf),
  };
}

/** The SDK resolves an error page from a proxy as if it were the object that was asked for. */
function idOf(object: { id?: string }): string {
  if (!object.id) throw new Error('Stripe sent a reply without an id.');
  return object.id;
}

function movesMoney(request: GatewayRequest): boolean {
  return request.amountCents > 0;
}

function createIntent(stripe: Stripe, request: GatewayRequest): Promise<Intent> {
  const { source, idempotencyKey } = request;
  const common = {
    ...WITH_METHOD,
    customer: request.customerId,
    description: request.description,
    confirm: true,
    allowed_payment_method_types: ['card' as const],
    metadata: { [KEY_METADATA]: idempotencyKey, [ORG_METADATA]: request.orgId },
    ...(source.type === 'saved'
      ? { payment_method: source.methodId }
      : { confirmation_token: source.token, return_url: source.returnUrl }),
  };
  if (!movesMoney(request)) {
    return stripe.v1.setupIntents.create({ ...common, usage: 'off_session' }, { idempotencyKey });
  }
  return stripe.v1.paymentIntents.create(
    {
      ...common,
      amount: request.amountCents,
      currency: request.currency.toLowerCase(),
      ...(source.type === 'saved' && { off_session: true }),
      ...(source.type === 'entered' && source.saveForLater && { setup_future_usage: 'off_session' }),
    },
    { idempotencyKey },
  );
}

function retrieveIntent(stripe: Stripe, request: GatewayRequest, gatewayId: string): Promise<Intent> {
  return movesMoney(request)
    ? stripe.v1.paymentIntents.retrieve(gatewayId, WITH_METHOD)
    : stripe.v1.setupIntents.retrieve(gatewayId, WITH_METHOD);
}

/** Reads the customer's list, which is always current. Stripe's search lags, so its silence proves nothing. */
async function searchIntents(stripe: Stripe, request: GatewayRequest): Promise<Intent | null> {
  const params = { customer: request.customerId, limit: 100, expand: ['data.payment_method'] };
  const intents = movesMoney(request)
    ? stripe.v1.paymentIntents.list(params)
    : stripe.v1.setupIntents.list(params);
  for await (const intent of intents) {
    if (intent.metadata?.[KEY_METADATA] === request.idempotencyKey) return intent;
  }
  return null;
}

async function cancelIntent(stripe: Stripe, request: GatewayRequest, gatewayId: string): Promise<Outcome> {
  const canceling = movesMoney(request)
    ? stripe.v1.paymentIntents.cancel(gatewayId)
    : stripe.v1.setupIntents.cancel(gatewayId);
  // Stripe refuses to cancel an intent that has finished, and the intent itself then says how.
  return outcomeOfIntent(await canceling.catch(() => retrieveIntent(stripe, request, gatewayId)));
}
