import pMap from 'p-map';
import { messageOf } from '../../platform/errors.ts';
import type {
  Gateway,
  GatewayPayment,
  GatewayRequest,
  Listed,
  Outcome,
  ListScope,
  Verdict,
} from '../gateway.ts';
import {
  createGoCardlessClient,
  type GoCardlessClient,
  type GoCardlessConnection,
} from './gocardless-client.ts';
import { hasReason, noVerdictOf, nullIfMissing } from './gocardless-errors.ts';
import { hasEnded, mandateLine, methodOf } from './gocardless-mandates.ts';
import { createPayment, findPayment, gatewayPaymentOf, verdictOf } from './gocardless-payments.ts';
import {
  type BillingRequest,
  billingRequestReply,
  creditorReply,
  mandateReply,
  type Payment,
  paymentReply,
} from './gocardless-replies.ts';
import { createRefund, listDisputes, listRefunds, madeSince } from './gocardless-reversals.ts';
import {
  createBillingRequest,
  gatewayPaymentOfSetup,
  isBillingRequestId,
  mandateIdOf,
  openFlow,
  verdictOfSetup,
} from './gocardless-setups.ts';

export function createGoCardlessGateway(connection: GoCardlessConnection): Gateway {
  const client = createGoCardlessClient(connection);
  return {
    identify: () =>
      client
        .page('creditors', { limit: '1' }, creditorReply)
        .then(({ items: [creditor] }) => {
          if (!creditor) throw new Error('This GoCardless account has no creditor.');
          return { kind: 'identified', accountId: creditor.id } as const;
        })
        .catch(noVerdictOf),
    // The hosted flow makes the customer. This name only ties a payer's tries together in our own tables.
    createCustomer: ({ idempotencyKey }) => Promise.resolve({ kind: 'created', customerId: idempotencyKey }),
    send: (request, authorizationId) => send(client, request, authorizationId).catch(noVerdictOf),
    find: (request, gatewayId) => find(client, request, gatewayId).catch(noVerdictOf),
    cancel: (request, gatewayId) => cancel(client, request, gatewayId).catch(noVerdictOf),
    refund: (request) =>
      createRefund(client, request).then((refund) => ({ kind: 'refunded', refund }) as const, noVerdictOf),
    listPayments: (scope) => listed(listPayments(client, scope)),
    listRefunds: (scope) => listed(listRefunds(client, scope)),
    listDisputes: (scope) => listed(listDisputes(client, scope)),
    forgetMethod: (id) => cancelMandate(client, id).then(() => ({ kind: 'forgotten' }) as const, noVerdictOf),
    readMethod: (id) =>
      mandateLine(client, id)
        .then(async (line) => {
          const mandate = line.at(-1);
          if (!mandate) return { kind: 'read', method: null } as const;
          return {
            kind: 'read',
            method: await methodOf(client, mandate),
            hasEnded: hasEnded(mandate),
          } as const;
        })
        .catch(noVerdictOf),
  };
}

function listed<Item>(items: Promise<Item[]>): Promise<Listed<Item>> {
  return items.then((all) => ({ kind: 'listed', items: all }), noVerdictOf);
}

function getSetup(client: GoCardlessClient, id: string): Promise<BillingRequest> {
  return client.get('billing_requests', id, billingRequestReply);
}

async function send(
  client: GoCardlessClient,
  request: GatewayRequest,
  authorizationId?: string,
): Promise<Outcome> {
  const { source } = request;
  if (source.type !== 'entered') {
    if (request.amountCents === 0) return confirmMandate(client, request, source.methodId);
    return afterCreating(client, await createPayment(client, request, source.methodId));
  }
  const setup = await (authorizationId
    ? getSetup(client, authorizationId)
    : createBillingRequest(client, request, source.token));
  const verdict = await verdictOfSetup(client, setup);
  if (verdict.kind === 'requires_action')
    return { ...verdict, hostedPage: { url: await openFlow(client, setup, source.returnUrl) } };
  const mandateId = mandateIdOf(setup);
  if (verdict.kind !== 'authorized' || !mandateId) return verdict;
  return afterCreating(client, await createPayment(client, request, mandateId, setup.id));
}

/** The payment exists by now, so a refusal of a later read must not pass for a refusal of the payment. */
async function afterCreating(client: GoCardlessClient, made: Payment | Verdict): Promise<Outcome> {
  if ('kind' in made) return made;
  return verdictOf(client, made).catch((error: unknown) => ({ kind: 'unknown', detail: messageOf(error) }));
}

/** Choosing a mandate that exists makes nothing at GoCardless, so the request's key stands in for an id. */
async function confirmMandate(
  client: GoCardlessClient,
  request: GatewayRequest,
  mandateId: string,
): Promise<Verdict> {
  const mandate = (await mandateLine(client, mandateId)).at(-1);
  if (!mandate || hasEnded(mandate))
    return {
      kind: 'declined',
      payment: null,
      decline: { reason: 'method_unusable', code: 'mandate_is_inactive', mayRetry: false },
    };
  const { idempotencyKey: gatewayId, orgId } = request;
  const payment = { gatewayId, orgId, amountCents: 0, currency: null, createdAt: mandate.created_at };
  return { kind: 'succeeded', payment, method: await methodOf(client, mandate) };
}

async function find(
  client: GoCardlessClient,
  request: GatewayRequest,
  gatewayId: string | null,
): Promise<Outcome | { kind: 'absent' }> {
  const { source } = request;
  if (source.type !== 'entered' && request.amountCents === 0)
    return confirmMandate(client, request, source.methodId);
  if (gatewayId) return read(client, request, gatewayId);
  // A billing request whose id we never learned was shown to no payer, and can move no money.
  const payment = source.type === 'entered' ? null : await findPayment(client, request, source.methodId);
  return payment ? verdictOf(client, payment) : { kind: 'absent' };
}

async function read(client: GoCardlessClient, request: GatewayRequest, gatewayId: string): Promise<Verdict> {
  if (!isBillingRequestId(gatewayId))
    return verdictOf(client, await client.get('payments', gatewayId, paymentReply));
  const setup = await getSetup(client, gatewayId);
  const mandateId = mandateIdOf(setup);
  const payment = mandateId && request.amountCents > 0 ? await findPayment(client, request, mandateId) : null;
  return payment ? verdictOf(client, payment) : verdictOfSetup(client, setup);
}

async function cancel(
  client: GoCardlessClient,
  request: GatewayRequest,
  gatewayId: string,
): Promise<Verdict> {
  try {
    if (isBillingRequestId(gatewayId))
      return await verdictOfSetup(
        client,
        await client.act('billing_requests', gatewayId, 'cancel', billingRequestReply),
      );
    return await verdictOf(client, await client.act('payments', gatewayId, 'cancel', paymentReply));
  } catch (error) {
    const outcome = noVerdictOf(error);
    if (outcome.kind !== 'refused' || outcome.reason !== 'invalid_request') throw error;
    // It is too late, or it has been done already.
    return read(client, request, gatewayId);
  }
}

async function cancelMandate(client: GoCardlessClient, id: string): Promise<void> {
  const mandate = (await mandateLine(client, id)).at(-1);
  if (!mandate || hasEnded(mandate)) return;
  await client.act('mandates', mandate.id, 'cancel', mandateReply).catch((error: unknown) => {
    if (!hasReason(error, 'cancellation_failed')) throw error;
  });
}

async function listPayments(client: GoCardlessClient, scope: ListScope): Promise<GatewayPayment[]> {
  if ('since' in scope) {
    const payments = await client.list('payments', madeSince(scope.since), paymentReply);
    return pMap(payments, (each) => gatewayPaymentOf(client, each), { concurrency: 5 });
  }
  const id = scope.gatewayPaymentId;
  if (isBillingRequestId(id)) {
    const setup = await getSetup(client, id).catch(nullIfMissing);
    return setup ? [await gatewayPaymentOfSetup(client, setup)] : [];
  }
  const payment = await client.get('payments', id, paymentReply).catch(nullIfMissing);
  return payment ? [await gatewayPaymentOf(client, payment)] : [];
}
