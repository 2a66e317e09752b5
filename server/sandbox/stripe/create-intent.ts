import type { IntentParams } from './api/params.ts';
import { type ErrorReply, invalid, isErrorReply, noSuch, ok, type Reply } from './api/replies.ts';
import { confirmIntent } from './confirm-intent.ts';
import { spendToken } from './confirmation-tokens.ts';
import { createMethod, methodTypesOf, refusalOfType } from './methods.ts';
import { intentObject, lastErrorOf } from './objects/intent-objects.ts';
import { type Instrument, type IntentRow, type MethodRow, newId } from './rows.ts';
import type { Store } from './store.ts';
import { bankOfAlias } from './test-banks.ts';
import { cardOfAlias } from './test-cards.ts';

type Terms = Pick<IntentRow, 'type' | 'accountId' | 'amount' | 'currency' | 'futureUsage'>;

export function createIntent(
  store: Store,
  terms: Terms,
  params: IntentParams & { off_session?: boolean },
): Reply {
  if (params.customer !== undefined && !store.owned('customers', terms.accountId, params.customer)) {
    return noSuch('customer', params.customer, 'customer');
  }
  const draft = draftOf(terms, params, store.nowSeconds());
  if (methodTypesOf(draft).length === 0) {
    return invalid('No valid payment method types for this intent.', {
      param: 'allowed_payment_method_types',
    });
  }
  const method = methodFor(store, draft, params);
  if (method && isErrorReply(method)) return method;
  if (!method && params.confirm) {
    return invalid('You cannot confirm this intent because it is missing a payment method.', {
      code: `${terms.type}_unexpected_state`,
    });
  }

  const ready: IntentRow = method
    ? { ...draft, status: 'requires_confirmation', methodId: method.id }
    : draft;
  const intent =
    method && params.confirm
      ? confirmIntent(store, ready, method, params.off_session ?? false)
      : store.put('intents', ready);

  const error = lastErrorOf(store, intent);
  if (error) return { status: 402, error: { ...error, [intent.type]: intentObject(store, intent) } };
  return ok(intentObject(store, intent, params.expand));
}

function draftOf(terms: Terms, params: IntentParams, created: number): IntentRow {
  const id = newId(terms.type === 'payment_intent' ? 'pi' : 'seti');
  return {
    ...terms,
    id,
    created,
    clientSecret: newId(`${id}_secret`),
    status: 'requires_payment_method',
    customerId: params.customer ?? null,
    methodId: null,
    allowedTypes: params.allowed_payment_method_types ?? null,
    description: params.description ?? null,
    metadata: params.metadata ?? {},
  };
}

function methodFor(store: Store, intent: IntentRow, params: IntentParams): MethodRow | ErrorReply | null {
  if (params.confirmation_token !== undefined) {
    const token = spendToken(store, intent, params.confirmation_token);
    return isErrorReply(token) ? token : createMethod(store, intent.accountId, token);
  }
  if (params.payment_method === undefined) return null;
  const instrument = instrumentOfAlias(params.payment_method, intent.created);
  if (!instrument) return savedMethod(store, intent, params.payment_method);
  return refusalOfType(intent, instrument) ?? createMethod(store, intent.accountId, instrument);
}

function instrumentOfAlias(alias: string, nowSeconds: number): Instrument | null {
  const card = cardOfAlias(alias, nowSeconds);
  const bank = bankOfAlias(alias);
  return card ? { card } : bank && { bank };
}

function savedMethod(store: Store, intent: IntentRow, methodId: string): MethodRow | ErrorReply {
  const param = 'payment_method';
  const method = store.owned('methods', intent.accountId, methodId);
  if (!method) return noSuch('PaymentMethod', methodId, param);
  if (method.bank?.standing === 'unverified') {
    return invalid('PaymentMethods of type us_bank_account must be verified before they can be used.', {
      code: 'bank_account_unverified',
    });
  }
  // Every method here was made for an intent, so one without a customer has had its single use.
  if (!method.customerId) {
    return invalid(
      'The provided PaymentMethod was previously used with a PaymentIntent without Customer attachment, or was detached from a Customer. It may not be used again.',
    );
  }
  if (method.customerId !== intent.customerId) {
    return invalid(`The provided PaymentMethod ${methodId} does not belong to the Customer you supplied.`, {
      param,
    });
  }
  if (method.bank?.standing === 'mandate_void') {
    return invalid('The mandate for this bank account is no longer active.', {
      code: `${intent.type}_mandate_invalid`,
    });
  }
  return refusalOfType(intent, method) ?? method;
}
