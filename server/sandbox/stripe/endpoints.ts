import type { z } from 'zod';
import type { Books } from './books.ts';
import { createIntent } from './create-intent.ts';
import { intentObject } from './intent-objects.ts';
import { accountObject, customerObject } from './objects.ts';
import {
  cancelParams,
  customerParams,
  listParams,
  noParams,
  paymentIntentParams,
  refusalOf,
  retrieveParams,
  setupIntentParams,
} from './params.ts';
import { type ErrorReply, invalid, noSuch, ok, type Reply } from './replies.ts';
import { type IntentRow, type IntentType, newId } from './rows.ts';

interface Scope {
  books: Books;
  accountId: string;
  /** The id in the path, where there is one. */
  id: string;
}

export interface Endpoint {
  method: 'get' | 'post';
  path: string;
  /** Validating is apart from running because only a call that began to run is stored under its key. */
  validate(params: Record<string, unknown>): ErrorReply | { run(scope: Scope): Reply };
}

export const ENDPOINTS: Endpoint[] = [
  endpoint('get', '/account', noParams, ({ books, accountId }) =>
    ok(accountObject(books.mustGet('accounts', accountId))),
  ),
  endpoint('post', '/customers', customerParams, createCustomer),
  endpoint('post', '/payment_intents', paymentIntentParams, ({ books, accountId }, params) => {
    const { amount, currency, setup_future_usage: futureUsage = null } = params;
    return createIntent(books, { type: 'payment_intent', accountId, amount, currency, futureUsage }, params);
  }),
  endpoint('post', '/setup_intents', setupIntentParams, ({ books, accountId }, params) =>
    createIntent(
      books,
      { type: 'setup_intent', accountId, amount: 0, currency: '', futureUsage: params.usage },
      params,
    ),
  ),
  ...(['payment_intent', 'setup_intent'] as const).flatMap((type) => [
    endpoint('get', `/${type}s`, listParams, (scope, params) => listIntents(scope, type, params)),
    endpoint('get', `/${type}s/:id`, retrieveParams, (scope, { expand }) =>
      withIntent(scope, type, (intent) => ok(intentObject(scope.books, intent, expand))),
    ),
    endpoint('post', `/${type}s/:id/cancel`, cancelParams, (scope, params) =>
      withIntent(scope, type, (intent) => cancelIntent(scope.books, intent, params)),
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

function createCustomer({ books, accountId }: Scope, params: z.output<typeof customerParams>): Reply {
  const { name = null, email = null, description = null, metadata = {} } = params;
  const customer = {
    id: newId('cus'),
    accountId,
    created: books.nowSeconds(),
    name,
    email,
    description,
    metadata,
  };
  return ok(customerObject(books.put('customers', customer)));
}

function withIntent(
  { books, accountId, id }: Scope,
  type: IntentType,
  run: (intent: IntentRow) => Reply,
): Reply {
  const intent = books.owned('intents', accountId, id);
  return intent?.type === type ? run(intent) : noSuch(type, id, 'intent', 404);
}

function listIntents(
  { books, accountId }: Scope,
  type: IntentType,
  params: z.output<typeof listParams>,
): Reply {
  const { customer, limit, expand, starting_after: cursor } = params;
  if (customer !== undefined && !books.owned('customers', accountId, customer)) {
    return noSuch('customer', customer, 'customer');
  }
  const ids = books.intentIds(type, accountId, customer);
  const end = cursor === undefined ? ids.length : ids.lastIndexOf(cursor);
  if (end === -1) return noSuch(type, cursor ?? '', 'starting_after');
  const start = Math.max(0, end - limit);
  const data = ids
    .slice(start, end)
    .reverse()
    .map((id) => intentObject(books, books.mustGet('intents', id), expand));
  return ok({ object: 'list', data, has_more: start > 0, url: `/v1/${type}s` });
}

function cancelIntent(books: Books, intent: IntentRow, params: z.output<typeof cancelParams>): Reply {
  if (intent.status === 'succeeded' || intent.status === 'canceled') {
    return invalid(`You cannot cancel this intent because it has a status of ${intent.status}.`, {
      code: `${intent.type}_unexpected_state`,
      [intent.type]: intentObject(books, intent),
    });
  }
  const cancellation = { at: books.nowSeconds(), reason: params.cancellation_reason ?? null };
  const canceled = books.put('intents', { ...intent, status: 'canceled', cancellation });
  return ok(intentObject(books, canceled, params.expand));
}
