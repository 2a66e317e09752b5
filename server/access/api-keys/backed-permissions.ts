import type { KeyPermission } from '../../../shared/access/permissions.ts';
import { Memberships, type Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { getRole, refOf } from '../team/roles.ts';
import type { ApiKey } from './tables.ts';

/** Its creator has seen the key, so it must not outlast their own rights. The operator may grant anything. */
export async function backedPermissions(app: App, org: Organization, key: ApiKey): Promise<KeyPermission[]> {
  if (!key.createdBy) return key.permissions;
  const creator = await app.db.findOne(Memberships, { orgId: org.id, userId: key.createdBy });
  if (!creator) return [];
  const held = (await getRole(app, org, refOf(creator))).permissions;
  return key.permissions.filter((each) => held.includes(each));
}
