import type { OrgSettings } from '../../shared/orgs/org-schemas.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import { recordAudit } from './audit/audit-log.ts';
import type { Caller } from './org.ts';
import { Organizations } from './tables.ts';

export function updateOrgSettings(app: App, { org, actor }: Caller, settings: OrgSettings): Promise<void> {
  return inTransaction(app, async (tx) => {
    if (settings.currency !== org.currency) {
      const priced = await query(
        tx.db,
        sql`select from payment_plan_templates where org_id = ${org.id}
            union all select from forms where org_id = ${org.id} and blocks @> '[{"type": "giving"}]' limit 1`,
      );
      const message = `Prices have been set in ${org.currency}, so the currency can no longer change.`;
      if (priced.length > 0) throw new AppError('conflict', message, { currency: message });
    }
    await tx.db.nativeUpdate(
      Organizations,
      { id: org.id },
      { ...settings, country: settings.country ?? org.country, updatedAt: tx.clock.now() },
    );
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.settings_changed', subjectId: org.id, details: settings },
    ]);
  });
}
