import { randomBytes } from 'node:crypto';
import type { AttemptHook } from '../../../shared/access/api-key-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { HookSecrets } from './tables.ts';

export const HOOK_PATH = '/webhooks/pledge-attempt-result';

const encryptionContextOf = (orgId: string): string => `attempt hook ${orgId}`;

/**
 * Returns the secret that reports are signed with, or null if there is none or it was encrypted under another
 * `APP_SECRET`.
 */
export async function hookSecretOf({ db, secrets }: App, orgId: string): Promise<string | null> {
  const stored = await db.findOne(HookSecrets, { orgId });
  return stored && secrets.decrypt(stored.secretEncrypted, encryptionContextOf(orgId));
}

export async function viewHook(app: App, { org }: Caller): Promise<AttemptHook> {
  return { url: `${app.config.frontendUrl}/api/v1${HOOK_PATH}`, secret: await hookSecretOf(app, org.id) };
}

export function rotateHookSecret(app: App, caller: Caller): Promise<AttemptHook> {
  const { org, actor } = caller;
  const encrypted = app.secrets.encrypt(
    `whsec_${randomBytes(32).toString('base64')}`,
    encryptionContextOf(org.id),
  );
  return inTransaction(app, async (tx) => {
    await query(
      tx.db,
      sql`insert into hook_secrets (org_id, secret_encrypted) values (${org.id}, ${encrypted})
          on conflict (org_id) do update set secret_encrypted = excluded.secret_encrypted`,
    );
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'org.hook_secret_made', subjectId: org.id }]);
    return viewHook(tx, caller);
  });
}
