import type { ApiKeyRow } from '../../../shared/access/api-key-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { backedPermissions } from './backed-permissions.ts';
import type { ApiKey } from './tables.ts';

/** Those that are not revoked, newest first. */
export async function listApiKeys(app: App, { org }: Caller): Promise<ApiKeyRow[]> {
  const keys = await query<ApiKey & { creatorName: string | null }>(
    app.db,
    sql`select k.*, u.name as creator_name from api_keys k left join staff_users u on u.id = k.created_by
        where k.org_id = ${org.id} and k.revoked_at is null order by k.id desc`,
  );
  const rows = [];
  for (const key of keys) rows.push({ ...key, permissions: await backedPermissions(app, org, key) });
  return rows;
}
