import { isErrorReply } from './api/replies.ts';
import { expireVerification, settleDebit } from './bank-debits.ts';
import type { Books } from './store.ts';
import { disputeUnlessDisputed } from './disputes.ts';
import { ENDPOINTS } from './endpoints.ts';
import { deliverPayout, payOutOnSchedule, reconcilePayout } from './payouts.ts';
import { settleRefund } from './refunds.ts';
import type { TaskRow } from './rows.ts';
import { advanceSubscription } from './subscriptions.ts';

/** Catches up with the clock. Each task runs as of its own time, so it does not matter how late anybody looks. */
export function runDueTasks(books: Books): void {
  for (let due = books.firstDueTasks(); due.length > 0; due = books.firstDueTasks()) {
    for (const row of due) {
      books.asOf(row.dueAt, () => {
        books.remove('tasks', row.id);
        run(books, row);
      });
    }
  }
}

function run(books: Books, { accountId, task }: TaskRow): void {
  switch (task.type) {
    case 'settle_debit':
      settleDebit(books, books.mustGet('intents', task.intentId), task.failureCode);
      return;
    case 'expire_verification':
      expireVerification(books, books.mustGet('intents', task.intentId));
      return;
    case 'dispute':
      disputeUnlessDisputed(books, books.mustGet('intents', task.intentId));
      return;
    case 'pay_out':
      payOutOnSchedule(books, accountId, task.everyDays);
      return;
    case 'reconcile_payout':
      reconcilePayout(books, task.payoutId);
      return;
    case 'deliver_payout':
      deliverPayout(books, task.payoutId);
      return;
    case 'settle_refund':
      settleRefund(books, books.mustGet('refunds', task.refundId), task.status);
      return;
    case 'advance_subscription':
      advanceSubscription(books, books.mustGet('subscriptions', task.subscriptionId));
      return;
    case 'late_call': {
      const endpoint = ENDPOINTS.find(({ method, path }) => method === 'post' && path === task.path);
      const validated = endpoint?.validate(task.params);
      if (validated && !isErrorReply(validated)) validated.run({ books, accountId, id: task.id });
    }
  }
}
