import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';

export function revokeApiKey(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const [details] = await query<{ name: string }>(
      tx.db,
      sql`update api_keys set revoked_at = ${tx.clock.now()}
          where org_id = ${org.id} and id = ${id} and revoked_at is null returning name`,
    );
    if (!details) throw new AppError('not_found', 'That key does not exist, or is revoked already.');
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'api_key.revoked', subjectId: id, details }]);
  });
}
