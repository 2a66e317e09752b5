import { Memberships, type Organization, Organizations } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';

export async function orgsOfUser({ db }: App, userId: string): Promise<Organization[]> {
  const memberships = await db.find(Memberships, { userId });
  const ids = memberships.map((membership) => membership.orgId);
  return db.find(Organizations, { id: { $in: ids } }, { orderBy: { isSample: 'asc', name: 'asc' } });
}
