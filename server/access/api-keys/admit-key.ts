import { type Caller, getOrg } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { backedPermissions } from './backed-permissions.ts';
import { ApiKeys } from './tables.ts';

/** A busy key's calls would otherwise all queue on its row. */
const LAST_USE_PRECISION_MS = 5 * MINUTE_MS;

export async function admitKey(app: App, text: string): Promise<Caller> {
  const key = await app.db.findOne(ApiKeys, { digest: digestOf(text) });
  if (!key) throw new AppError('unauthenticated', 'That is not an API key. Check that it was copied whole.');
  if (key.revokedAt) throw new AppError('unauthenticated', 'This API key has been revoked.');
  const org = await getOrg(app, key.orgId);
  const permissions = await backedPermissions(app, org, key);
  if (permissions.length === 0)
    throw new AppError(
      'unauthenticated',
      'Whoever made this API key no longer has its permissions. Make a new one.',
    );

  const now = app.clock.now();
  if (!key.lastUsedAt || after(key.lastUsedAt, LAST_USE_PRECISION_MS) <= now)
    await app.db.nativeUpdate(ApiKeys, { orgId: org.id, id: key.id }, { lastUsedAt: now });
  return { org, actor: { type: 'api_key', id: key.id }, permissions };
}
