import type { PayerPolicy } from '../../shared/orgs/settings-schemas.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { recordAudit } from './audit/audit-log.ts';
import type { Caller } from './org.ts';
import { Organizations } from './tables.ts';

/**
 * The reminder and retry settings affect only new plans, because a plan copies them when it starts. The settings for
 * what payers may do apply to all plans at once.
 */
export function setPayerPolicy(app: App, { org, actor }: Caller, policy: PayerPolicy): Promise<void> {
  return inTransaction(app, async (tx) => {
    await tx.db.nativeUpdate(Organizations, { id: org.id }, { ...policy, updatedAt: tx.clock.now() });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.settings_changed', subjectId: org.id, details: policy },
    ]);
  });
}
