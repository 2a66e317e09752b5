import type { z } from 'zod';
import { noSuch, ok, type Reply } from '../api/replies.ts';
import { disputeObject } from '../objects/dispute-object.ts';
import { intentObject } from '../objects/intent-objects.ts';
import { refundObject } from '../objects/refund-objects.ts';
import type { IntentType } from '../rows.ts';
import type { Store } from '../store.ts';
import type { intentListParams, PageParams, reversalListParams } from './list-params.ts';

export function listIntents(
  store: Store,
  accountId: string,
  type: IntentType,
  params: z.output<typeof intentListParams>,
): Reply {
  const { customer, expand } = params;
  if (customer !== undefined && !store.owned('customers', accountId, customer)) {
    return noSuch('customer', customer, 'customer');
  }
  return pageOf(type, store.ids(type, accountId, customer), params, (id) =>
    intentObject(store, store.mustGet('intents', id), expand),
  );
}

export function listReversals(
  store: Store,
  accountId: string,
  type: 'refund' | 'dispute',
  params: z.output<typeof reversalListParams>,
): Reply {
  const { payment_intent: intentId } = params;
  if (intentId !== undefined && store.owned('intents', accountId, intentId)?.type !== 'payment_intent') {
    return noSuch('payment_intent', intentId, 'payment_intent');
  }
  return pageOf(type, store.ids(type, accountId, intentId), params, (id) =>
    type === 'refund'
      ? refundObject(store, store.mustGet('refunds', id))
      : disputeObject(store, store.mustGet('disputes', id)),
  );
}

export function pageOf(
  type: string,
  oldestFirst: readonly string[],
  { created, limit, starting_after: cursor }: PageParams,
  objectOf: (id: string) => { created: number },
): Reply {
  const end = cursor === undefined ? oldestFirst.length : oldestFirst.lastIndexOf(cursor);
  if (end === -1) return noSuch(type, cursor ?? '', 'starting_after');
  // One more than the page holds tells whether there is another.
  const objects = oldestFirst
    .slice(Math.max(0, end - limit - 1), end)
    .reverse()
    .map(objectOf)
    .filter((object) => object.created >= (created?.gte ?? 0));
  return ok({
    object: 'list',
    data: objects.slice(0, limit),
    has_more: objects.length > limit,
    url: `/v1/${type}s`,
  });
}
