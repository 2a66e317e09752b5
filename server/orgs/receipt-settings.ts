import type { LegalDetails, OrgReceiptPolicy } from '../../shared/tax/statement-schemas.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { recordAudit } from './audit/audit-log.ts';
import type { Caller } from './org.ts';
import { Organizations } from './tables.ts';

export function setReceiptSettings(
  app: App,
  { org, actor }: Caller,
  settings: OrgReceiptPolicy | LegalDetails,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    await tx.db.nativeUpdate(Organizations, { id: org.id }, { ...settings, updatedAt: tx.clock.now() });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.settings_changed', subjectId: org.id, details: settings },
    ]);
  });
}
