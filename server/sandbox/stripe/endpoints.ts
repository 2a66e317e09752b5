import type { z } from 'zod';
import {
  cancelParams,
  customerParams,
  methodReadParams,
  noParams,
  paymentIntentParams,
  refundParams,
  refusalOf,
  retrieveParams,
  setupIntentParams,
} from './api/params.ts';
import { type ErrorReply, invalid, isErrorReply, noSuch, ok, type Reply } from './api/replies.ts';
import { createIntent } from './create-intent.ts';
import { advanceIntent } from './intent-steps.ts';
import { balanceListParams, intentListParams, pageParams, reversalListParams } from './lists/list-params.ts';
import { listIntents, listReversals } from './lists/lists.ts';
import { listBalanceTransactions, listPayouts } from './lists/payout-lists.ts';
import { intentObject } from './objects/intent-objects.ts';
import { accountObject, customerObject, methodObject } from './objects/objects.ts';
import { payoutObject } from './objects/payout-objects.ts';
import { refundObject } from './objects/refund-objects.ts';
import { productObject } from './objects/subscription-objects.ts';
import { createRefund } from './refunds.ts';
import { type IntentRow, type IntentType, newId } from './rows.ts';
import type { Store } from './store.ts';
import {
  cancelSubscription,
  invoiceListParams,
  listInvoices,
  listSubscriptions,
  productParams,
  readSubscription,
  subscriptionListParams,
  subscriptionParams,
  subscriptionReadParams,
  updateSubscription,
} from './subscription-calls.ts';

interface Scope {
  store: Store;
  accountId: string;
  /** The id in the path, where there is one. */
  id: string;
  /** A new intent is left unconfirmed, whatever the call asks. */
  stopsShort?: boolean;
}

export interface Endpoint {
  method: 'get' | 'post' | 'delete';
  path: string;
  /** Validating is apart from running because only a call that began to run is stored under its key. */
  validate(params: Record<string, unknown>): ErrorReply | { run(scope: Scope): Reply };
}

export const ENDPOINTS: Endpoint[] = [
  endpoint('get', '/account', noParams, ({ store, accountId }) =>
    ok(accountObject(store.mustGet('accounts', accountId))),
  ),
  endpoint('post', '/customers', customerParams, createCustomer),
  endpoint('get', '/payment_methods/:id', methodReadParams, ({ store, accountId, id }, { expand }) => {
    const method = store.owned('methods', accountId, id);
    if (!method) return noSuch('PaymentMethod', id, 'payment_method', 404);
    const owner = expand && method.customerId && store.mustGet('customers', method.customerId);
    return ok({ ...methodObject(method), ...(owner && { customer: customerObject(owner) }) });
  }),
  endpoint('post', '/payment_methods/:id/detach', noParams, ({ store, accountId, id }) => {
    const method = store.owned('methods', accountId, id);
    if (!method) return noSuch('PaymentMethod', id, 'payment_method', 404);
    if (!method.customerId)
      return invalid(
        'The payment method you provided is not attached to a customer so detachment is impossible.',
      );
    return ok(methodObject(store.put('methods', { ...method, customerId: null })));
  }),
  endpoint('post', '/payment_intents', paymentIntentParams, ({ store, accountId, stopsShort }, params) => {
    const { amount, currency, setup_future_usage: futureUsage = null } = params;
    const terms = { type: 'payment_intent', accountId, amount, currency, futureUsage } as const;
    return createIntent(store, terms, stopsShort ? { ...params, confirm: false } : params);
  }),
  endpoint('post', '/setup_intents', setupIntentParams, ({ store, accountId, stopsShort }, params) => {
    const terms = {
      type: 'setup_intent',
      accountId,
      amount: 0,
      currency: '',
      futureUsage: params.usage,
    } as const;
    return createIntent(store, terms, stopsShort ? { ...params, confirm: false } : params);
  }),
  endpoint('post', '/refunds', refundParams, ({ store, accountId }, params) => {
    const refund = createRefund(store, accountId, params);
    return isErrorReply(refund) ? refund : ok(refundObject(store, refund));
  }),
  endpoint('get', '/payouts', pageParams, ({ store, accountId }, params) =>
    listPayouts(store, accountId, params),
  ),
  endpoint('get', '/payouts/:id', noParams, ({ store, accountId, id }) => {
    const payout = store.owned('payouts', accountId, id);
    return payout ? ok(payoutObject(payout)) : noSuch('payout', id, 'payout', 404);
  }),
  endpoint('get', '/balance_transactions', balanceListParams, ({ store, accountId }, params) =>
    listBalanceTransactions(store, accountId, params),
  ),
  endpoint('get', '/subscriptions', subscriptionListParams, listSubscriptions),
  endpoint('get', '/subscriptions/:id', subscriptionReadParams, readSubscription),
  endpoint('post', '/subscriptions/:id', subscriptionParams, updateSubscription),
  endpoint('delete', '/subscriptions/:id', noParams, cancelSubscription),
  endpoint('get', '/products/:id', noParams, ({ id }) => ok(productObject(id))),
  endpoint('post', '/products', productParams, (_, { name }) => ok(productObject(newId('prod'), name))),
  endpoint('get', '/invoices', invoiceListParams, listInvoices),

  ...(['refund', 'dispute'] as const).map((type) =>
    endpoint('get', `/${type}s`, reversalListParams, ({ store, accountId }, params) =>
      listReversals(store, accountId, type, params),
    ),
  ),
  ...(['payment_intent', 'setup_intent'] as const).flatMap((type) => [
    endpoint('get', `/${type}s`, intentListParams, ({ store, accountId }, params) =>
      listIntents(store, accountId, type, params),
    ),
    endpoint('get', `/${type}s/:id`, retrieveParams, (scope, { expand }) =>
      withIntent(scope, type, (intent) => ok(intentObject(scope.store, intent, expand))),
    ),
    endpoint('post', `/${type}s/:id/cancel`, cancelParams, (scope, params) =>
      withIntent(scope, type, (intent) => cancelIntent(scope.store, intent, params)),
    ),
  ]),
];

function endpoint<Params>(
  method: Endpoint['method'],
  path: string,
  schema: z.ZodType<Params>,
  run: (scope: Scope, params: Params) => Reply,
): Endpoint {
  return {
    method,
    path,
    validate: (params) => {
      const parsed = schema.safeParse(params);
      return parsed.success ? { run: (scope) => run(scope, parsed.data) } : refusalOf(parsed.error, params);
    },
  };
}

function createCustomer({ store, accountId }: Scope, params: z.output<typeof customerParams>): Reply {
  const { name = null, email = null, description = null, metadata = {} } = params;
  const customer = {
    id: newId('cus'),
    accountId,
    created: store.nowSeconds(),
    name,
    email,
    description,
    metadata,
  };
  return ok(customerObject(store.put('customers', customer)));
}

function withIntent(
  { store, accountId, id }: Scope,
  type: IntentType,
  run: (intent: IntentRow) => Reply,
): Reply {
  const intent = store.owned('intents', accountId, id);
  return intent?.type === type ? run(intent) : noSuch(type, id, 'intent', 404);
}

function cancelIntent(store: Store, intent: IntentRow, params: z.output<typeof cancelParams>): Reply {
  if (!intent.status.startsWith('requires_')) {
    return invalid(`You cannot cancel this intent because it has a status of ${intent.status}.`, {
      code: `${intent.type}_unexpected_state`,
      [intent.type]: intentObject(store, intent),
    });
  }
  const cancellation = { at: store.nowSeconds(), reason: params.cancellation_reason ?? null };
  const canceled = advanceIntent(store, { ...intent, status: 'canceled', cancellation });
  return ok(intentObject(store, canceled, params.expand));
}
