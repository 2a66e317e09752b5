import { ATTENTION } from '../../../shared/notifications/attention.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { AttentionItems } from './tables.ts';

export function dismissAttention(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const item = await tx.db.findOne(AttentionItems, { orgId: org.id, id });
    if (!item) throw new AppError('not_found', 'That item does not exist.');
    const { kind, paymentPlanId } = item;
    if (!ATTENTION[kind].dismissible)
      throw new AppError('conflict', 'This item goes by itself, once its cause has been put right.');
    await tx.db.nativeUpdate(AttentionItems, { orgId: org.id, id }, { dismissedAt: tx.clock.now() });
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'attention.dismissed',
        subjectId: id,
        planId: paymentPlanId ?? undefined,
        details: { kind },
      },
    ]);
  });
}
