import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { wake } from '../../platform/queue.ts';
import { WebhookEvents } from './tables.ts';

/**
 * Queues an event to be processed again. This is safe to repeat, because an event only makes us read the gateway again.
 */
export function replayWebhook(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const waiting = { status: 'received', tryCount: 0, nextTryAt: tx.clock.now() } as const;
    if (
      (await tx.db.nativeUpdate(
        WebhookEvents,
        { orgId: org.id, id, status: { $ne: 'ignored' } },
        waiting,
      )) === 0
    ) {
      throw new AppError('not_found', 'There is no such event that could be replayed.');
    }
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'webhook.replayed', subjectId: id }]);
    await wake(tx, 'process_webhooks', org.id);
  });
}
