import { isErrorReply } from './api/replies.ts';
import { expireVerification, settleDebit } from './bank-debits.ts';
import { disputeUnlessDisputed } from './disputes.ts';
import { ENDPOINTS } from './endpoints.ts';
import { deliverPayout, payOutOnSchedule, reconcilePayout } from './payouts.ts';
import { settleRefund } from './refunds.ts';
import type { TaskRow } from './rows.ts';
import type { Store } from './store.ts';
import { advanceSubscription } from './subscriptions.ts';

/** Catches up with the clock. Each task runs as of its own time, so it does not matter how late anybody looks. */
export function runDueTasks(store: Store): void {
  for (let due = store.firstDueTasks(); due.length > 0; due = store.firstDueTasks()) {
    for (const row of due) {
      store.asOf(row.dueAt, () => {
        store.remove('tasks', row.id);
        run(store, row);
      });
    }
  }
}

function run(store: Store, { accountId, task }: TaskRow): void {
  switch (task.type) {
    case 'settle_debit':
      settleDebit(store, store.mustGet('intents', task.intentId), task.failureCode);
      return;
    case 'expire_verification':
      expireVerification(store, store.mustGet('intents', task.intentId));
      return;
    case 'dispute':
      disputeUnlessDisputed(store, store.mustGet('intents', task.intentId));
      return;
    case 'pay_out':
      payOutOnSchedule(store, accountId, task.everyDays);
      return;
    case 'reconcile_payout':
      reconcilePayout(store, task.payoutId);
      return;
    case 'deliver_payout':
      deliverPayout(store, task.payoutId);
      return;
    case 'settle_refund':
      settleRefund(store, store.mustGet('refunds', task.refundId), task.status);
      return;
    case 'advance_subscription':
      advanceSubscription(store, store.mustGet('subscriptions', task.subscriptionId));
      return;
    case 'late_call': {
      const endpoint = ENDPOINTS.find(({ method, path }) => method === 'post' && path === task.path);
      const validated = endpoint?.validate(task.params);
      if (validated && !isErrorReply(validated)) validated.run({ store, accountId, id: task.id });
    }
  }
}
