import { randomBytes } from 'node:crypto';
import type { ApiKeyDraft, NewApiKey } from '../../../shared/access/api-key-schemas.ts';
import { KEY_PERMISSIONS } from '../../../shared/access/permissions.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { assertPermitted, type Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { ApiKeys } from './tables.ts';

/** Tells a key from a donor's token, and lets a scanner find one that has leaked. */
export const KEY_MARK = 'plk_';
const VISIBLE_CHARACTERS = 8;

export function createApiKey(app: App, caller: Caller, draft: ApiKeyDraft): Promise<NewApiKey> {
  const { org, actor } = caller;
  const { name } = draft;
  const permissions = KEY_PERMISSIONS.filter((each) => draft.permissions.includes(each));
  return inTransaction(app, async (tx) => {
    for (const permission of permissions) assertPermitted(caller, permission);
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`api keys ${org.id}`}))`);
    if ((await tx.db.count(ApiKeys, { orgId: org.id, revokedAt: null })) >= LIMITS.apiKeys)
      throw new AppError('conflict', `An organization can have ${LIMITS.apiKeys} keys. Revoke one first.`);

    const id = newId();
    const key = KEY_MARK + randomBytes(32).toString('hex');
    await insertRows(tx.db, ApiKeys, [
      {
        id,
        orgId: org.id,
        name,
        prefix: key.slice(0, KEY_MARK.length + VISIBLE_CHARACTERS),
        digest: digestOf(key),
        permissions,
        createdBy: actor.type === 'staff' ? actor.id : null,
        createdAt: tx.clock.now(),
        lastUsedAt: null,
        revokedAt: null,
      },
    ]);
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'api_key.created', subjectId: id, details: { name, permissions } },
    ]);
    return { id, key };
  });
}
