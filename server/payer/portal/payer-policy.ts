import type { PayerPolicy, PayerPolicyView } from '../../../shared/orgs/settings-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { Organizations } from '../../orgs/tables.ts';
import { portalUrl } from '../../people/portal-link.ts';
import { type App, inTransaction } from '../../platform/app.ts';

export function viewPayerPolicy(app: App, { org }: Caller): PayerPolicyView {
  return { ...org, portalUrl: portalUrl(app, org) };
}

/** A plan copies its reminder and retries when it starts. What payers may do applies at once. */
export function setPayerPolicy(app: App, { org, actor }: Caller, policy: PayerPolicy): Promise<void> {
  return inTransaction(app, async (tx) => {
    await tx.db.nativeUpdate(Organizations, { id: org.id }, { ...policy, updatedAt: tx.clock.now() });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.settings_changed', subjectId: org.id, details: policy },
    ]);
  });
}
