import type { z } from 'zod';
import { invalid, noSuch, type Reply } from '../api/replies.ts';
import { balanceTransactionObject, payoutObject } from '../objects/payout-objects.ts';
import type { Store } from '../store.ts';
import type { balanceListParams, PageParams } from './list-params.ts';
import { pageOf } from './lists.ts';

export function listPayouts(store: Store, accountId: string, params: PageParams): Reply {
  return pageOf('payout', store.ids('payout', accountId), params, (id) =>
    payoutObject(store.mustGet('payouts', id)),
  );
}

export function listBalanceTransactions(
  store: Store,
  accountId: string,
  params: z.output<typeof balanceListParams>,
): Reply {
  const payout = store.owned('payouts', accountId, params.payout);
  if (!payout) return noSuch('payout', params.payout, 'payout');
  if (payout.reconciliation === 'not_applicable')
    return invalid('Only an automatic payout has its own balance transactions.', { param: 'payout' });
  const ids = payout.reconciliation === 'completed' ? payout.movementIds : [];
  return pageOf('balance_transaction', ids, params, (id) =>
    balanceTransactionObject(store, store.mustGet('movements', id), params.expand !== undefined),
  );
}
